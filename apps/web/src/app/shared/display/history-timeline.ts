import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { HistoryEvent, Page } from '@preprocessor/contracts';
import { History } from 'lucide';
import { reloadOn } from '../../core/loaded';
import type { ApiRequest } from '../../core/request';
import { PagedList } from '../lists/paged-list';
import { Pager } from '../lists/pager';
import { EmptyState } from './empty-state';
import { EventList } from './event-list';
import { LoadState } from './load-state';

@Component({
  selector: 'pp-history-timeline',
  imports: [EmptyState, EventList, LoadState, Pager],
  templateUrl: './history-timeline.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HistoryTimeline {
  readonly source = input.required<ApiRequest<Page<HistoryEvent>>>();

  /** The events are fetched again whenever this changes. */
  readonly version = input<unknown>();

  protected readonly icon = History;
  protected readonly events = new PagedList(this.source, 100);

  constructor() {
    reloadOn(this.version, this.events);
  }
}

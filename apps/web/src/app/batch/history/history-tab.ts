import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { EventList } from '../../shared/display/event-list';
import { LoadState } from '../../shared/display/load-state';
import { Pager } from '../../shared/lists/pager';
import { BatchHistory } from './batch-history';
import { withWaits } from './waits';
import { WorkflowPanel } from './workflow-panel';

@Component({
  selector: 'pp-history-tab',
  imports: [EventList, LoadState, Pager, WorkflowPanel],
  templateUrl: './history-tab.html',
  styleUrl: './history-tab.css',
  host: { class: 'card-body' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HistoryTab {
  protected readonly events = inject(BatchHistory).events;
  protected readonly timeline = computed(() => withWaits(this.events.items()));
}

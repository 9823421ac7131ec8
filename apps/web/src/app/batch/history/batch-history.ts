import { computed, inject, Injectable } from '@angular/core';
import type { HistoryEvent } from '@preprocessor/contracts';
import { reloadOn } from '../../core/loaded';
import { request } from '../../core/request';
import { PagedList } from '../../shared/lists/paged-list';
import { OpenBatch } from '../open-batch';

/** The actions whose text is shown as a comment. The reason for an edit is not one. */
const CONVERSATION = ['commented', 'submitted', 'approved', 'returned', 'rejected'];

/** What has happened to the open batch, the oldest first. */
@Injectable()
export class BatchHistory {
  private readonly open = inject(OpenBatch);

  readonly events = new PagedList(
    () => request('GET /batches/:id/history', { params: { id: this.open.id() } }),
    1000,
  );

  readonly comments = computed(() =>
    this.events.items().filter(({ action, comment }) => comment && CONVERSATION.includes(action)),
  );

  constructor() {
    reloadOn(this.open.loaded.value, this.events);
  }

  last(...actions: string[]): HistoryEvent | undefined {
    return this.events.items().findLast(({ action }) => actions.includes(action));
  }
}

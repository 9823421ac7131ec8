import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Inbox } from 'lucide';
import { NewBatchButton } from '../batches/new-batch-button';
import { InboxCounts } from '../core/inbox-counts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { EmptyState } from '../shared/display/empty-state';
import { keysOf } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { PeriodSelect } from '../shared/forms/period-select';
import { RecordPicker } from '../shared/forms/record-picker';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowSelection } from '../shared/lists/row-selection';
import { UrlFilters } from '../shared/lists/url-filters';
import { TASK_ROLES } from '../shell/navigation';
import { BulkApprovalDialog } from './bulk-approval-dialog';
import { HandOverDialog } from './hand-over-dialog';
import { TaskTable } from './task-table';
import { VIEWS } from './views';

const NO_FILTERS = { kind: '', supplier: '', period: '', assignee: '' };

@Component({
  selector: 'pp-inbox-page',
  imports: [
    EmptyState,
    LoadState,
    NewBatchButton,
    Pager,
    PeriodSelect,
    RecordPicker,
    RouterLink,
    TaskTable,
  ],
  templateUrl: './inbox-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InboxPage {
  private readonly counts = inject(InboxCounts);
  private readonly dialogs = inject(Dialogs);

  protected readonly icon = Inbox;
  protected readonly supervisor = inject(SignIn).hasRole('supervisor');
  protected readonly filters = new UrlFilters({ view: 'open', ...NO_FILTERS });
  protected readonly tasks = new PagedList(() =>
    request('GET /tasks', { query: this.filters.values() }),
  );

  protected readonly view = computed(() =>
    VIEWS.find(({ view }) => view === this.filters.values().view),
  );
  protected readonly filtered = computed(() =>
    keysOf(NO_FILTERS).some((name) => this.filters.values()[name]),
  );

  protected readonly tabs = computed(() => {
    const counts = this.counts.value();
    return VIEWS.filter(({ everyones }) => this.supervisor || !everyones).map((tab) => ({
      ...tab,
      waiting: counts && tab.count?.(counts),
      query: { view: tab.view === 'open' ? null : tab.view, assignee: null },
    }));
  });

  private readonly users = new Loaded(() =>
    this.supervisor ? request('GET /users', { query: { limit: 1000 } }) : null,
  );
  protected readonly people = computed(() =>
    this.users
      .value()
      ?.items.filter(({ roles }) => roles.some((role) => TASK_ROLES.includes(role))),
  );

  /** Everyone's tasks include some that this person may not decide, so those are not offered. */
  protected readonly selection = new RowSelection(
    computed(() =>
      this.view()?.everyones
        ? []
        : this.tasks.items().filter(({ kind, outcome }) => kind === 'review' && !outcome),
    ),
  );

  constructor() {
    onBatchChange(() => void this.tasks.reload());
  }

  protected clear(): void {
    this.filters.clear(...keysOf(NO_FILTERS));
  }

  protected async approveChosen(): Promise<void> {
    await this.dialogs.open(BulkApprovalDialog, this.selection.chosen(), { width: '640px' });
    await this.tasks.reload();
  }

  protected async handOver(): Promise<void> {
    await this.dialogs.open(HandOverDialog, this.people(), { width: '560px' });
    await this.tasks.reload();
  }
}

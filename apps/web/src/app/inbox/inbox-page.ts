import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { InboxTask, TaskOutcome } from '@preprocessor/contracts';
import { CheckCheck, Inbox, Keyboard } from 'lucide';
import { NewBatchButton } from '../batches/new-batch-button';
import { onBatchChange } from '../core/live-updates';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { ProblemCounts } from '../shared/display/problem-counts';
import { PeriodSelect } from '../shared/forms/period-select';
import { RecordPicker } from '../shared/forms/record-picker';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { UrlFilters } from '../shared/lists/url-filters';
import { TaskClaim } from './task-claim';

const VIEWS = [
  { view: 'open', label: 'Open', empty: 'Nothing is waiting for you' },
  { view: 'mine', label: 'Mine', empty: 'No tasks are yours' },
  { view: 'unassigned', label: 'Unassigned', empty: 'No tasks are unassigned' },
  { view: 'done', label: 'Done', empty: 'You have not finished a task yet' },
];

const OUTCOMES: Record<TaskOutcome, string> = {
  submitted: 'Submitted',
  approved: 'Approved',
  returned: 'Returned',
  rejected: 'Rejected',
  withdrawn: 'Withdrawn',
};

@Component({
  selector: 'pp-inbox-page',
  imports: [
    Amount,
    EmptyState,
    Icon,
    InstantPipe,
    LoadState,
    NewBatchButton,
    Pager,
    PeriodPipe,
    PeriodSelect,
    ProblemCounts,
    RecordPicker,
    RouterLink,
    RowKeys,
    TaskClaim,
  ],
  templateUrl: './inbox-page.html',
  styleUrl: './inbox-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InboxPage {
  protected readonly icons = { keying: Keyboard, review: CheckCheck, empty: Inbox };
  protected readonly views = VIEWS;
  protected readonly outcomes = OUTCOMES;

  protected readonly filters = new UrlFilters({ view: 'open', period: '', supplier: '' });
  protected readonly tasks = new PagedList<InboxTask>(() => '/tasks', this.filters.values);

  protected readonly emptyHeading = computed(
    () => VIEWS.find(({ view }) => view === this.filters.values().view)?.empty ?? '',
  );

  constructor() {
    onBatchChange(() => void this.tasks.reload());
  }
}

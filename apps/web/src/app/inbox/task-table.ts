import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { InboxTask, TaskOutcome } from '@preprocessor/contracts';
import { CheckCheck, Keyboard } from 'lucide';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Amount } from '../shared/display/amount';
import { batchName } from '../shared/display/batch-name';
import { BatchRevenue } from '../shared/display/batch-revenue';
import { Icon } from '../shared/display/icon';
import { InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { ProblemCounts } from '../shared/display/problem-counts';
import { RowKeys } from '../shared/lists/row-keys';
import type { RowSelection } from '../shared/lists/row-selection';
import { DueTime } from './due-time';
import { ReassignDialog } from './reassign-dialog';
import { TaskClaim } from './task-claim';
import type { View } from './views';

const OUTCOMES: Record<TaskOutcome, string> = {
  submitted: 'Submitted',
  approved: 'Approved',
  returned: 'Returned',
  rejected: 'Rejected',
  withdrawn: 'Withdrawn',
};

@Component({
  selector: 'pp-task-table',
  imports: [
    Amount,
    BatchRevenue,
    DueTime,
    Icon,
    InstantPipe,
    PeriodPipe,
    ProblemCounts,
    RouterLink,
    RowKeys,
    TaskClaim,
  ],
  templateUrl: './task-table.html',
  styleUrl: './task-table.css',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskTable {
  private readonly dialogs = inject(Dialogs);

  readonly tasks = input.required<InboxTask[]>();
  readonly view = input.required<View | undefined>();
  readonly selection = input.required<RowSelection<InboxTask>>();
  readonly changed = output();

  protected readonly icons = { keying: Keyboard, review: CheckCheck };
  protected readonly outcomes = OUTCOMES;

  protected nameOf({ kind, batch }: InboxTask): string {
    const verb = kind === 'keying' ? 'Key' : 'Review';
    return `${verb} ${batch.reverses ? 'reversal of ' : ''}${batchName(batch)}`;
  }

  protected async reassign(task: InboxTask): Promise<void> {
    await this.dialogs.open(ReassignDialog, task);
    this.changed.emit();
  }
}

import { DIALOG_DATA } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject, signal, viewChild } from '@angular/core';
import type { BulkApproval, InboxTask, TaskResult } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { formatCount } from '../shared/display/figures';
import { Submission } from '../shared/forms/submission';
import { AcceptWarnings } from './accept-warnings';
import { ApprovalSummary } from './approval-summary';
import { TaskResults } from './task-results';

/** Approves the tasks at the revisions that it shows, so a batch that has moved since is refused. */
@Component({
  selector: 'pp-bulk-approval-dialog',
  imports: [AcceptWarnings, ApprovalSummary, DialogFrame, TaskResults],
  templateUrl: './bulk-approval-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BulkApprovalDialog {
  private readonly api = inject(Api);
  private readonly acceptance = viewChild(AcceptWarnings);

  protected readonly tasks = inject<InboxTask[]>(DIALOG_DATA);
  protected readonly heading = `Approve ${formatCount(this.tasks.length, 'batch', 'batches')}`;
  protected readonly warnings = this.tasks.reduce((sum, { batch }) => sum + batch.warnings, 0);
  protected readonly submission = new Submission();
  protected readonly results = signal<TaskResult[] | null>(null);

  protected async approve(): Promise<void> {
    const acknowledgeWarnings = this.acceptance()?.confirm();
    if (acknowledgeWarnings === false) return;

    const tasks = this.tasks.map(({ id, batch }) => ({ id, revision: batch.revision }));
    const approval: BulkApproval = { tasks, acknowledgeWarnings };

    await this.submission.run(async () => {
      this.results.set((await this.api.call('POST /tasks/approve', { body: approval })).items);
    });
  }
}

import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { InboxTask } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { LoadState } from '../shared/display/load-state';
import { Submission } from '../shared/forms/submission';
import { ReassignmentFields, reassignmentForm } from './reassignment-fields';

/** Gives one task to someone who may decide it. */
@Component({
  selector: 'pp-reassign-dialog',
  imports: [DialogFrame, LoadState, ReassignmentFields],
  templateUrl: './reassign-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReassignDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);

  protected readonly task = inject<InboxTask>(DIALOG_DATA);
  protected readonly candidates = new Loaded(() =>
    request('GET /tasks/:id/candidates', { params: { id: this.task.id } }),
  );
  protected readonly form = reassignmentForm();
  protected readonly submission = new Submission();

  protected async reassign(): Promise<void> {
    const action = () =>
      this.api.call('POST /tasks/:id/reassign', {
        params: { id: this.task.id },
        body: this.form.getRawValue(),
      });
    if (await this.submission.run(action, { form: this.form })) this.dialog.close();
  }
}

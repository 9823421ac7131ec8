import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { DisputeDetail } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Field } from '../shared/forms/field';
import { DateInput } from '../shared/forms/parsed-input';
import { Submission } from '../shared/forms/submission';

@Component({
  selector: 'pp-follow-up-dialog',
  imports: [DateInput, DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './follow-up-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FollowUpDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject<DialogRef<DisputeDetail>>(DialogRef);
  private readonly dispute = inject<DisputeDetail>(DIALOG_DATA);

  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    reference: new FormControl(this.dispute.reference ?? '', { nonNullable: true }),
    followUpOn: new FormControl(this.dispute.followUpOn),
  });

  protected async save(): Promise<void> {
    const { reference, followUpOn } = this.form.controls;

    // Only what was typed is sent, so that someone else's change to the other field stands.
    const body = {
      reference: reference.dirty ? reference.value.trim() || null : undefined,
      followUpOn: followUpOn.dirty ? followUpOn.value : undefined,
    };
    const params = { id: this.dispute.id };
    const action = async () =>
      this.dialog.close(await this.api.call('PATCH /disputes/:id', { params, body }));

    await this.submission.run(action, { form: this.form });
  }
}

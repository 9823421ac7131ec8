import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { Field } from '../forms/field';
import { Submission } from '../forms/submission';
import { required } from '../forms/validators';
import { DialogFrame } from './dialog-frame';

export interface ReasonRequest {
  heading: string;
  /** What will happen. */
  message: string;
  action: string;
  /** The words of the button that backs out, where `Cancel` would mislead. */
  dismiss?: string;
  danger?: boolean;
  /** The box's label, `Reason` by default. Null asks for none. */
  label?: string | null;
  initial?: string;
  run: (reason: string) => Promise<unknown>;
  onStale?: () => unknown;
}

@Component({
  selector: 'pp-reason-dialog',
  imports: [DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './reason-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReasonDialog {
  private readonly dialog = inject<DialogRef<boolean>>(DialogRef);

  protected readonly request = inject<ReasonRequest>(DIALOG_DATA);
  protected readonly submission = new Submission();
  protected readonly reason = new FormControl(this.request.initial ?? '', {
    nonNullable: true,
    validators: this.request.label === null ? null : required,
  });

  protected async submit(): Promise<void> {
    const { run, onStale } = this.request;
    const action = () => run(this.reason.value.trim());

    if (await this.submission.run(action, { form: this.reason, onStale })) this.dialog.close(true);
  }
}

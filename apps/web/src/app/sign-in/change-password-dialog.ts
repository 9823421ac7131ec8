import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { AccountNotices } from '../core/account-notices';
import { Api } from '../core/api';
import { Notices } from '../core/notices';
import { SignIn } from '../core/sign-in';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Field } from '../shared/forms/field';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';
import { NewPassword, newPasswordControls } from './new-password';

@Component({
  selector: 'pp-change-password-dialog',
  imports: [DialogFrame, Field, NewPassword, ReactiveFormsModule],
  templateUrl: './change-password-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChangePasswordDialog {
  private readonly account = inject(AccountNotices);
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly notices = inject(Notices);

  protected readonly signIn = inject(SignIn);
  protected readonly submission = new Submission();
  protected readonly form = inject(NonNullableFormBuilder).group({
    currentPassword: ['', required],
    ...newPasswordControls(),
  });

  protected async submit(): Promise<void> {
    const { currentPassword, password } = this.form.getRawValue();
    const action = () => this.api.call('POST /password', { body: { currentPassword, password } });
    if (!(await this.submission.run(action, { form: this.form }))) return;

    this.dialog.close();
    this.notices.done('Changed your password.');
    await Promise.all([this.signIn.resume(), this.account.reload()]);
  }
}

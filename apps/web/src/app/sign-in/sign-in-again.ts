import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject, type Injector } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { request, urlOf } from '../core/request';
import { SignIn } from '../core/sign-in';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Field } from '../shared/forms/field';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';

/** Renews a sign-in over the page, so that nothing typed on it is lost. */
@Component({
  selector: 'pp-sign-in-again',
  imports: [DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './sign-in-again.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class SignInAgain {
  private readonly dialog = inject(DialogRef);
  private readonly signIn = inject(SignIn);

  protected readonly user = this.signIn.user();
  protected readonly signOnUrl = urlOf(request('GET /auth/sso', { query: { next: '/signed-in' } }));
  protected readonly submission = new Submission();
  protected readonly form = inject(NonNullableFormBuilder).group({ password: ['', required] });

  /** The demo's accounts are named for their roles, and nobody knows their passwords. */
  protected readonly demoRole = this.signIn.demo()
    ? this.user?.roles.find((role) => role === this.user?.username)
    : undefined;

  protected readonly byProvider = this.signIn.singleSignOn() && !this.user?.hasPassword;

  protected async submit(): Promise<void> {
    if (await this.renew()) this.dialog.close();
  }

  private async renew(): Promise<boolean> {
    const { demoRole, form, signIn, submission } = this;
    if (demoRole) return submission.run(() => signIn.asDemo(demoRole));
    if (this.byProvider) return this.checkRenewed();

    const action = () =>
      signIn.withPassword(this.user?.username ?? '', form.getRawValue().password);
    return submission.run(action, { form });
  }

  private async checkRenewed(): Promise<boolean> {
    const renewed = await this.signIn.isRenewed().catch(() => false);
    if (!renewed)
      this.submission.error.set(
        `Sign in as ${this.user?.name ?? 'yourself'} in the new tab first.`,
      );

    return renewed;
  }
}

export async function askToSignInAgain(injector: Injector): Promise<void> {
  await injector.get(Dialogs).open(SignInAgain, null, { width: '400px', closeOnNavigation: false });
}

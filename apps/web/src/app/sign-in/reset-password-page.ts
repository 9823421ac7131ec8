import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { ActivatedRoute } from '@angular/router';
import { Api } from '../core/api';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';
import { Entrance } from './entrance';
import { NewPassword, newPasswordControls } from './new-password';

@Component({
  selector: 'pp-reset-password-page',
  imports: [Entrance, Field, FormError, NewPassword, ReactiveFormsModule],
  templateUrl: './reset-password-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ResetPasswordPage {
  private readonly api = inject(Api);
  private secret = '';

  protected readonly username = signal<string | null>(null);
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup(newPasswordControls());

  constructor() {
    // Pasting a new link over a spent one changes only the fragment, and loads nothing.
    inject(ActivatedRoute)
      .fragment.pipe(takeUntilDestroyed())
      .subscribe((secret) => void this.follow(secret));
  }

  protected async submit(): Promise<void> {
    const reset = { secret: this.secret, password: this.form.getRawValue().password };
    const action = () => this.api.call('POST /auth/reset-password', { body: reset });

    // Loading afresh leaves nothing in memory of anyone who was signed in here before.
    if (await this.submission.run(action, { form: this.form })) location.replace('/');
  }

  private async follow(secret: string | null): Promise<void> {
    this.username.set(null);
    if (!secret) {
      this.submission.error.set('This link is cut short. Copy the whole of it.');
      return;
    }

    this.secret = secret;
    await this.submission.run(async () => {
      const { username } = await this.api.call('POST /auth/reset-link', { body: { secret } });
      this.username.set(username);
    });
  }
}

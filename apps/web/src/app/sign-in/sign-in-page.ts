import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { Router } from '@angular/router';
import type { Role } from '@preprocessor/contracts';
import { CheckCheck, type IconNode, Keyboard, Settings, Telescope } from 'lucide';
import { request, urlOf } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Icon } from '../shared/display/icon';
import { ROLE_LABELS } from '../shared/display/labels';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';
import { Entrance } from './entrance';
import { describeSignOnFailure } from './sign-on-failures';

const DEMO_ROLES: { role: Role; icon: IconNode; does: string }[] = [
  { role: 'keyer', icon: Keyboard, does: 'Uploads files and keys invoices' },
  { role: 'reviewer', icon: CheckCheck, does: 'Checks and approves batches' },
  { role: 'supervisor', icon: Telescope, does: 'Oversees batches and the ledger' },
  { role: 'admin', icon: Settings, does: 'Keeps services, plans and formats' },
];

@Component({
  selector: 'pp-sign-in-page',
  imports: [Entrance, Field, FormError, Icon, ReactiveFormsModule],
  templateUrl: './sign-in-page.html',
  styleUrl: './sign-in-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SignInPage {
  private readonly router = inject(Router);

  /** The page that was asked for. */
  readonly next = input<string>();

  /** Why single sign-on led back here. */
  readonly failure = input<string>();

  protected readonly failureText = computed(() => describeSignOnFailure(this.failure()));
  protected readonly signOnUrl = computed(() =>
    urlOf(request('GET /auth/sso', { query: { next: this.next() ?? null } })),
  );
  protected readonly signIn = inject(SignIn);
  protected readonly demoRoles = DEMO_ROLES;
  protected readonly labels = ROLE_LABELS;
  protected readonly submission = new Submission();
  protected readonly form = inject(NonNullableFormBuilder).group({
    username: ['', required],
    password: ['', required],
  });

  constructor() {
    this.submission.error.set(this.signIn.failure());
  }

  protected async withPassword(): Promise<void> {
    const { username, password } = this.form.getRawValue();
    const action = () => this.signIn.withPassword(username, password);

    if (await this.submission.run(action, { form: this.form })) await this.goOn();
  }

  protected async asDemo(role: Role): Promise<void> {
    if (await this.submission.run(() => this.signIn.asDemo(role))) await this.goOn();
  }

  private async goOn(): Promise<void> {
    await this.router.navigateByUrl(this.next() ?? '/', { replaceUrl: true });
  }
}

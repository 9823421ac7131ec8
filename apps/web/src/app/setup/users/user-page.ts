import { ChangeDetectionStrategy, Component, effect, inject, signal } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { type ResetLink, type Role, ROLES } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Notices } from '../../core/notices';
import { SignIn } from '../../core/sign-in';
import { ROLE_LABELS } from '../../shared/display/labels';
import { InstantPipe } from '../../shared/display/pipes';
import { errorOf } from '../../shared/forms/control-error';
import { Field } from '../../shared/forms/field';
import { CheckList } from '../../shared/controls/check-list';
import { FormSection } from '../../shared/controls/form-section';
import { blank, blanksAsNull, preset, watched } from '../../shared/controls/form-values';
import { ShownOnce } from '../../tokens/shown-once';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';

const DUTIES: Record<Role, string> = {
  keyer: 'Uploads files, keys invoices, and adds the set-up that a new invoice needs.',
  reviewer: 'Approves, returns or rejects batches, and reads the ledger.',
  supervisor: 'Gives a supervisor’s approval, and cancels, retries, re-bills and reverses batches.',
  admin: 'Changes all set-up, including users.',
};

@Component({
  selector: 'pp-user-page',
  imports: [
    CheckList,
    Field,
    FormSection,
    InstantPipe,
    ReactiveFormsModule,
    RecordFrame,
    ShownOnce,
  ],
  templateUrl: './user-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserPage {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);

  protected readonly signIn = inject(SignIn);
  protected readonly errorOf = errorOf;
  protected readonly roles = ROLES.map((role) => ({
    value: role,
    label: ROLE_LABELS[role],
    hint: DUTIES[role],
  }));

  protected readonly form = new FormGroup({
    name: blank(),
    username: blank(),
    email: blank(),
    singleSignOn: preset(false),
    password: preset(''),
    roles: preset<Role[]>([]),
  });

  readonly editor = recordEditor('users', this.form, () => blanksAsNull(this.form.getRawValue()));

  protected readonly singleSignOn = watched(() => this.form.controls.singleSignOn);
  protected readonly resetLink = signal<ResetLink | null>(null);

  constructor() {
    // A password whose box has left the screen must not be sent.
    effect(() => {
      if (this.singleSignOn()) this.form.controls.password.reset();
    });
  }

  protected async makeResetLink(): Promise<void> {
    try {
      this.resetLink.set(
        await this.api.call('POST /users/:id/reset-link', {
          params: { id: this.editor.key() ?? '' },
        }),
      );
      await this.editor.loaded.reload();
    } catch (error) {
      this.notices.failed(error);
    }
  }
}

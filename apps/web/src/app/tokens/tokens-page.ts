import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import type { IssuedToken, Token } from '@preprocessor/contracts';
import { KeyRound } from 'lucide';
import { AccountNotices } from '../core/account-notices';
import { Api } from '../core/api';
import { reloadOn } from '../core/loaded';
import { request, urlOf } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { InstantPipe } from '../shared/display/pipes';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { ShownOnce } from './shown-once';

@Component({
  selector: 'pp-tokens-page',
  imports: [
    EmptyState,
    Field,
    FormError,
    InstantPipe,
    LoadState,
    Pager,
    ReactiveFormsModule,
    ShownOnce,
  ],
  templateUrl: './tokens-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TokensPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly account = inject(AccountNotices);
  protected readonly signIn = inject(SignIn);
  protected readonly icon = KeyRound;
  protected readonly tokens = new PagedList(() => request('GET /tokens'));
  protected readonly issued = signal<IssuedToken | null>(null);
  protected readonly openApiUrl = urlOf(request('GET /openapi.json'));
  protected readonly submission = new Submission();
  protected readonly form = inject(NonNullableFormBuilder).group({ name: ['', required] });

  constructor() {
    // A new password renews the session, and may have ended tokens.
    reloadOn(this.signIn.user, this.tokens);
  }

  protected async create(): Promise<void> {
    const action = async () => {
      this.issued.set(await this.api.call('POST /tokens', { body: this.form.getRawValue() }));
      this.form.reset();
      await this.tokens.reload();
    };
    await this.submission.run(action, { form: this.form });
  }

  protected async revoke({ id, name }: Token): Promise<void> {
    const revoked = await this.dialogs.confirm({
      heading: `Revoke ${name}?`,
      message: 'Any script that uses this token will stop working at once.',
      action: 'Revoke token',
      danger: true,
      run: () => this.api.call('DELETE /tokens/:id', { params: { id } }),
    });

    if (revoked && this.issued()?.id === id) this.issued.set(null);
    await this.tokens.reload();
  }
}

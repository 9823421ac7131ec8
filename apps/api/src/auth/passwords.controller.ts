import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { ApiOptions } from '../api-options';
import { portalUrl } from '../http/portal';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { changeOwnPassword, holderOfLink, makeResetLink, resetPassword } from './change-password';
import { signIn } from './sign-in';

@Controller()
export class PasswordsController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Handles('POST /password')
  async change({ caller, body, request, response }: Call<'POST /password'>) {
    const user = await changeOwnPassword(this.db, caller, body, request.ip ?? '');
    await signIn(this.db, user, 'password', request, response);
  }

  @Handles('POST /users/:id/reset-link')
  async link({ caller, params: { id }, request }: Call<'POST /users/:id/reset-link'>) {
    const { token, expiresAt } = await makeResetLink(this.db, caller, id);

    // A browser sends nothing after the # to a server, so no proxy's log holds the secret.
    return { url: `${portalUrl(this.options, request)}/reset-password#${token}`, expiresAt };
  }

  @Handles('POST /auth/reset-link')
  async whose({ body: { secret } }: Call<'POST /auth/reset-link'>) {
    const { username } = await holderOfLink(this.db, secret);
    return { username };
  }

  @Handles('POST /auth/reset-password')
  async reset({ body, request, response }: Call<'POST /auth/reset-password'>) {
    await signIn(this.db, await resetPassword(this.db, body), 'password', request, response);
  }
}

import { Controller } from '@nestjs/common';
import { dateIn, found, loadOrganisation, missing } from '@preprocessor/billing';
import type { Session, SignedInUser } from '@preprocessor/contracts';
import { Database, UserRow } from '@preprocessor/database';
import { periodOf } from '@preprocessor/pricing';
import type { Request, Response } from 'express';
import { ApiOptions } from '../api-options';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { checkPassword } from './check-password';
import { identify } from './identify';
import { type Proof, signIn, signOut, wrongPassword } from './sign-in';

/** Another site's name can be pointed at this machine, so the demo answers only to these. */
const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

@Controller()
export class AuthController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Handles('GET /auth/session')
  async session({ request }: Call<'GET /auth/session'>) {
    return this.sessionOf(await identify(this.db, request));
  }

  @Handles('POST /auth/login')
  async login({ body: { username, password }, request, response }: Call<'POST /auth/login'>) {
    const user = await checkPassword(this.db, username, password, request.ip ?? '');
    if (!user) throw wrongPassword();

    return this.admit(user, 'password', request, response);
  }

  @Handles('POST /auth/demo')
  async demo({ body: { role }, request, response }: Call<'POST /auth/demo'>) {
    const { demo } = await this.sessionOf(null);
    if (!demo || !LOOPBACK_NAMES.includes(request.hostname)) throw missing('demo here');

    const user = found(
      await this.db.findOneBy(UserRow, { username: role, active: true }),
      'account',
    );
    return this.admit(user, 'demo', request, response);
  }

  @Handles('POST /auth/logout')
  logout({ request, response }: Call<'POST /auth/logout'>) {
    return signOut(this.db, request, response);
  }

  private async admit(
    user: UserRow,
    proof: Proof,
    request: Request,
    response: Response,
  ): Promise<Session> {
    const { id, username, name, roles, passwordHash } = user;
    const { provisional } = await signIn(this.db, user, proof, request, response);

    return this.sessionOf({
      id,
      username,
      name,
      roles,
      hasPassword: passwordHash !== null,
      provisional,
    });
  }

  private async sessionOf(user: SignedInUser | null): Promise<Session> {
    const { name, timeZone, currency, taxName, taxRates, demo } = await loadOrganisation(this.db);

    return {
      user,
      demo: demo && this.options.demo,
      singleSignOn: this.options.singleSignOn !== undefined,
      organisation: user && {
        name,
        timeZone,
        currency,
        taxName,
        taxRates,
        currentPeriod: periodOf(dateIn(timeZone)),
      },
    };
  }
}

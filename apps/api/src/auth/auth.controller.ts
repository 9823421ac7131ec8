import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { dateIn, found, loadOrganisation, missing } from '@preprocessor/billing';
import {
  demoLoginSchema,
  loginSchema,
  sessionSchema,
  type Session,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, UserRow } from '@preprocessor/database';
import { periodOf } from '@preprocessor/pricing';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { ApiOptions } from '../api-options';
import { Answers, AnswersNothing, JsonBody } from '../http/contract';
import { Public } from './access';
import { checkPassword } from './check-password';
import { identify } from './credentials';
import { signIn, signOut, wrongPassword, type Proof } from './sign-in';

/** Another site's name can be pointed at this machine, so the demo answers only to these. */
const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

@Controller('auth')
export class AuthController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Get('session')
  @Public()
  @Answers('Who is signed in, if anyone', sessionSchema)
  async session(@Req() request: Request): Promise<Session> {
    return this.sessionOf(await identify(this.db, request));
  }

  @Post('login')
  @Public()
  @Answers('Sign in, and get a cookie', sessionSchema)
  async login(
    @JsonBody(loginSchema) { username, password }: z.output<typeof loginSchema>,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Session> {
    const user = await checkPassword(this.db, username, password, request.ip ?? '');
    if (!user) throw wrongPassword();

    return this.admit(user, 'password', request, response);
  }

  @Post('demo')
  @Public()
  @Answers("In a demo only, sign in as a role's account", sessionSchema)
  async demo(
    @JsonBody(demoLoginSchema) { role }: z.output<typeof demoLoginSchema>,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Session> {
    const { demo } = await this.sessionOf(null);
    if (!demo || !LOOPBACK_NAMES.includes(request.hostname)) throw missing('demo here');

    const user = found(
      await this.db.findOneBy(UserRow, { username: role, active: true }),
      'account',
    );
    return this.admit(user, 'demo', request, response);
  }

  @Post('logout')
  @Public()
  @AnswersNothing('Sign out')
  logout(@Req() request: Request, @Res({ passthrough: true }) response: Response): Promise<void> {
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
    const { name, timeZone, currency, demo } = await loadOrganisation(this.db);

    return {
      user,
      demo: demo && this.options.demo,
      singleSignOn: this.options.singleSignOn !== undefined,
      organisation: user && { name, timeZone, currency, currentPeriod: periodOf(dateIn(timeZone)) },
    };
  }
}

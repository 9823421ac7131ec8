import { Controller, Post, Req, Res } from '@nestjs/common';
import { conflict, found, invalidField, Refusal } from '@preprocessor/billing';
import {
  passwordChangeSchema,
  passwordResetSchema,
  resetLinkSchema,
  resetSecretSchema,
  signedInUserSchema,
  type PasswordChange,
  type PasswordReset,
  type Person,
  type ResetLink,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, lock, UserRow } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { ApiOptions } from '../api-options';
import { Answers, AnswersNothing, JsonBody, PathPart } from '../http/contract';
import { portalUrl } from '../http/portal';
import { AnyRole, Caller, Public, Roles } from './access';
import { checkPassword } from './check-password';
import { endCredentials, holderOf, issueCredential, LASTS_MS, signIn } from './credentials';
import { recordOnUser } from './record-on-user';
import { setPassword } from './set-password';

@Controller()
export class PasswordsController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Post('password')
  @AnyRole()
  @AnswersNothing("Change the caller's password, which ends their other sign-ins")
  async change(
    @Caller() caller: SignedInUser,
    @JsonBody(passwordChangeSchema) { currentPassword, password }: PasswordChange,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    if (!(await checkPassword(this.db, caller.username, currentPassword, request.ip ?? ''))) {
      throw invalidField('currentPassword', 'This is not your current password.');
    }

    await this.replace(() => Promise.resolve(caller), password, 'Changed the password');
    await signIn(this.db, caller.id, request, response);
  }

  @Post('users/:id/reset-link')
  @Roles('admin')
  @Answers('Make a link that lets a user choose a password, once', resetLinkSchema, 201)
  link(
    @Caller() caller: Person,
    @PathPart('id') id: string,
    @Req() request: Request,
  ): Promise<ResetLink> {
    return this.db.transaction(async (tx) => {
      await lock(tx, 'passwords');
      const user = found(await tx.findOneBy(UserRow, { id }), 'user');
      if (!user.active) throw conflict('inactive', `${user.name} is deactivated.`);

      await endCredentials(tx, id, ['reset']);
      const { token } = await issueCredential(tx, id, 'reset', 'Reset link');
      await recordOnUser(tx, caller, user, {
        action: 'reset-link-made',
        summary: `Made a password reset link for ${user.username}`,
      });

      // A browser sends nothing after the # to a server, so no proxy's log holds the secret.
      return {
        url: `${portalUrl(this.options, request)}/reset-password#${token}`,
        expiresAt: new Date(Date.now() + LASTS_MS.reset).toISOString(),
      };
    });
  }

  @Post('auth/reset-link')
  @Public()
  @Answers('Whose password a reset link is for', signedInUserSchema.pick({ username: true }))
  async whose(@JsonBody(resetSecretSchema) { secret }: { secret: string }) {
    const { username } = await holderOfLink(this.db, secret);
    return { username };
  }

  @Post('auth/reset-password')
  @Public()
  @AnswersNothing('Choose a password with a reset link, and sign in')
  async reset(
    @JsonBody(passwordResetSchema) { secret, password }: PasswordReset,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    const user = await this.replace(
      (tx) => holderOfLink(tx, secret),
      password,
      'Used a reset link to choose the password',
    );
    await signIn(this.db, user.id, request, response);
  }

  /** The user is found under the lock, so that two requests cannot both use one link. */
  private replace(whose: (tx: Database) => Promise<SignedInUser>, password: string, deed: string) {
    return this.db.transaction(async (tx) => {
      await lock(tx, 'passwords');
      const user = await whose(tx);

      await setPassword(tx, user, password);
      await recordOnUser(tx, user, user, {
        action: 'password-set',
        summary: `${deed} of ${user.username}`,
      });
      return user;
    });
  }
}

async function holderOfLink(db: Database, secret: string): Promise<SignedInUser> {
  const user = await holderOf(db, 'reset', secret);
  if (user) return user;

  throw new Refusal(
    'missing',
    'link-expired',
    'This link has been used or has expired. Ask an admin for a new one.',
  );
}

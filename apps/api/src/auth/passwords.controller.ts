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
  type ResetLink,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, lock, UserRow } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { ApiOptions } from '../api-options';
import { Answers, AnswersNothing, JsonBody, PathPart } from '../http/contract';
import { portalUrl } from '../http/portal';
import { CHANGE_IT, tellOwner } from '../notices/tell-owner';
import { AnyRole, Caller, Public, Roles } from './access';
import { checkPassword } from './check-password';
import { endCredentials, holderOf, issueCredential, LASTS_MS, lockUser } from './credentials';
import { recordOnUser } from './record-on-user';
import { setPassword, type Chooser } from './set-password';
import { signIn } from './sign-in';

@Controller()
export class PasswordsController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Post('password')
  @AnyRole()
  @AnswersNothing(
    "Change the caller's password, which ends their other sign-ins and provisional tokens",
  )
  async change(
    @Caller() caller: SignedInUser,
    @JsonBody(passwordChangeSchema) { currentPassword, password }: PasswordChange,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    const refusal = () => invalidField('currentPassword', 'This is not your current password.');
    const checked = await checkPassword(
      this.db,
      caller.username,
      currentPassword,
      request.ip ?? '',
    );
    if (!checked) throw refusal();

    const user = await this.inTurn(async (tx) => {
      if ((await lockUser(tx, caller.id)).passwordHash !== checked.passwordHash) throw refusal();
      return replace(tx, caller, password, 'owner', 'Changed the password');
    });
    await signIn(this.db, user, 'password', request, response);
  }

  @Post('users/:id/reset-link')
  @Roles('admin')
  @Answers('Make a link that lets a user choose a password, once', resetLinkSchema, 201)
  link(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @Req() request: Request,
  ): Promise<ResetLink> {
    return this.inTurn(async (tx) => {
      const user = found(await tx.findOneBy(UserRow, { id }), 'user');
      if (!user.active) throw conflict('inactive', `${user.name} is deactivated.`);

      await endCredentials(tx, id, ['reset']);
      const { token } = await issueCredential(tx, id, 'reset', 'Reset link', {
        given: caller.id !== id || caller.provisional,
        providerId: null,
      });
      await recordOnUser(tx, caller, user, {
        action: 'reset-link-made',
        summary: `Made a password reset link for ${user.username}`,
      });

      if (caller.id !== id)
        await tellOwner(tx, user, `${caller.name} made a link that resets your password.`);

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
    const user = await this.inTurn(async (tx) => {
      const holder = await holderOfLink(tx, secret);
      const chooser = holder.provisional ? 'link-holder' : 'owner';
      const set = await replace(
        tx,
        holder,
        password,
        chooser,
        'Used a reset link to choose the password',
      );

      if (set.passwordGiven)
        await tellOwner(
          tx,
          set,
          `Your password was set with a reset link, which an admin could have used. ${CHANGE_IT}`,
        );
      return set;
    });
    await signIn(this.db, user, 'password', request, response);
  }

  /** Two requests cannot both use one link. */
  private inTurn<Result>(work: (tx: Database) => Promise<Result>): Promise<Result> {
    return this.db.transaction(async (tx) => {
      await lock(tx, 'passwords');
      return work(tx);
    });
  }
}

async function replace(
  tx: Database,
  user: SignedInUser,
  password: string,
  chooser: Chooser,
  deed: string,
): Promise<UserRow> {
  await recordOnUser(tx, user, user, {
    action: 'password-set',
    summary: `${deed} of ${user.username}`,
  });
  return setPassword(tx, user.id, password, chooser);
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

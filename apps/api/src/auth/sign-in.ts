import { type Database, inTransactionOnce, query, sql, type UserRow } from '@preprocessor/database';
import { hashOf, issueCredential, LASTS_MS, lockUser } from '@preprocessor/setup';
import type { Request, Response } from 'express';
import { HttpError } from '../http/http-error';
import { cookieOf, cookieOptions, SIGN_IN_COOKIE } from './identify';

/** What showed that the browser is the user's. */
export type Proof = 'password' | 'provider' | 'demo';

export const wrongPassword = () =>
  new HttpError(401, 'wrong-password', 'The username or the password is wrong.');

/** Takes the user as they were when the proof was checked. Says whether the sign-in is provisional. */
export async function signIn(
  db: Database,
  user: UserRow,
  proof: Proof,
  request: Request,
  response: Response,
): Promise<{ provisional: boolean }> {
  await forgetSignIn(db, request);

  const { token, provisional } = await inTransactionOnce(db, async (tx) => {
    const { passwordHash } = await lockUser(tx, user.id);
    if (proof === 'password' && passwordHash !== user.passwordHash) throw wrongPassword();

    return issueCredential(tx, user.id, 'sign-in', 'Browser', {
      given: proof === 'password' && user.passwordGiven,
      providerId: proof === 'provider' ? user.providerId : null,
    });
  });

  response.cookie(SIGN_IN_COOKIE, token, {
    ...cookieOptions(request),
    maxAge: LASTS_MS['sign-in'],
  });
  return { provisional };
}

export async function signOut(db: Database, request: Request, response: Response) {
  await forgetSignIn(db, request);
  response.clearCookie(SIGN_IN_COOKIE, cookieOptions(request));
}

/** Clears out every expired sign-in on the way. */
const forgetSignIn = (db: Database, request: Request) =>
  query(
    db,
    sql`DELETE FROM credential
        WHERE kind = 'sign-in' AND (secret_hash = ${hashOf(cookieOf(request) ?? '')} OR expires_at < now())`,
  );

import type { SignedInUser, Token } from '@preprocessor/contracts';
import { query, queryOne, sql, type Database } from '@preprocessor/database';
import { parse as parseCookies } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';
import { createHash, randomBytes } from 'node:crypto';

export const SIGN_IN_COOKIE = 'preprocessor_sign_in';
const SIGN_IN_LASTS_MS = 12 * 60 * 60 * 1000;

/** A secret is random and long, so a fast hash is enough to make a stolen table useless. */
const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

const cookieOf = (request: Request) => parseCookies(request.get('Cookie') ?? '')[SIGN_IN_COOKIE];

const cookieOptions = ({ secure }: Request): CookieOptions => ({
  httpOnly: true,
  sameSite: 'lax',
  secure,
});

/** Asks Postgres on every request, so that a deactivation or a change of roles holds at once. */
export async function identify(db: Database, request: Request): Promise<SignedInUser | null> {
  const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  const secret = token ?? cookieOf(request);
  if (secret === undefined) return null;

  const [user] = await query<SignedInUser>(
    db,
    sql`SELECT u.id, u.username, u.name, u.roles
        FROM credential c JOIN app_user u ON u.id = c.user_id
        WHERE c.secret_hash = ${hashOf(secret)} AND c.kind = ${token ? 'token' : 'sign-in'}
          AND u.active AND (c.expires_at IS NULL OR c.expires_at > now())`,
  );
  return user ?? null;
}

/** Gives the secret, which is not kept and cannot be had again. */
export async function issueCredential(
  db: Database,
  userId: string,
  kind: 'sign-in' | 'token',
  name: string,
) {
  const secret = `pp_${randomBytes(32).toString('base64url')}`;
  const expires = kind === 'sign-in' ? new Date(Date.now() + SIGN_IN_LASTS_MS) : null;

  const issued = await queryOne<Token>(
    db,
    sql`INSERT INTO credential (kind, secret_hash, user_id, name, expires_at)
        VALUES (${kind}, ${hashOf(secret)}, ${userId}, ${name}, ${expires})
        RETURNING id, name, to_json(created_at) AS "createdAt"`,
  );
  return { ...issued, token: secret };
}

export async function signIn(db: Database, userId: string, request: Request, response: Response) {
  await forgetSignIn(db, request);
  const { token } = await issueCredential(db, userId, 'sign-in', 'Browser');
  response.cookie(SIGN_IN_COOKIE, token, { ...cookieOptions(request), maxAge: SIGN_IN_LASTS_MS });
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

import type { SignedInUser, Token } from '@preprocessor/contracts';
import { query, queryOne, sql, type Database } from '@preprocessor/database';
import { parse as parseCookies } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';
import { createHash, randomBytes } from 'node:crypto';

export const SIGN_IN_COOKIE = 'preprocessor_sign_in';

type CredentialKind = 'sign-in' | 'token' | 'reset';

const HOUR_MS = 60 * 60 * 1000;
export const LASTS_MS = { 'sign-in': 12 * HOUR_MS, reset: 24 * HOUR_MS };

/** A secret is random and long, so a fast hash is enough to make a stolen table useless. */
const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

export const cookieOf = (request: Request, name = SIGN_IN_COOKIE) =>
  parseCookies(request.get('Cookie') ?? '')[name];

export const cookieOptions = ({ secure }: Request): CookieOptions => ({
  httpOnly: true,
  sameSite: 'lax',
  secure,
});

/** Asks Postgres on every request, so that a deactivation or a change of roles holds at once. */
export async function identify(db: Database, request: Request): Promise<SignedInUser | null> {
  const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  const secret = token ?? cookieOf(request);

  return secret === undefined ? null : holderOf(db, token ? 'token' : 'sign-in', secret);
}

export async function holderOf(
  db: Database,
  kind: CredentialKind,
  secret: string,
): Promise<SignedInUser | null> {
  const [user] = await query<SignedInUser>(
    db,
    sql`SELECT u.id, u.username, u.name, u.roles, u.password_hash IS NOT NULL AS "hasPassword"
        FROM credential c JOIN app_user u ON u.id = c.user_id
        WHERE c.secret_hash = ${hashOf(secret)} AND c.kind = ${kind}
          AND u.active AND (c.expires_at IS NULL OR c.expires_at > now())`,
  );
  return user ?? null;
}

/** Gives the secret, which is not kept and cannot be had again. */
export async function issueCredential(
  db: Database,
  userId: string,
  kind: CredentialKind,
  name: string,
) {
  const secret = `pp_${randomBytes(32).toString('base64url')}`;
  const expires = kind === 'token' ? null : new Date(Date.now() + LASTS_MS[kind]);

  const issued = await queryOne<Token>(
    db,
    sql`INSERT INTO credential (kind, secret_hash, user_id, name, expires_at)
        VALUES (${kind}, ${hashOf(secret)}, ${userId}, ${name}, ${expires})
        RETURNING id, name, to_json(created_at) AS "createdAt"`,
  );
  return { ...issued, token: secret };
}

export async function endCredentials(db: Database, userId: string, kinds: CredentialKind[]) {
  await query(db, sql`DELETE FROM credential WHERE user_id = ${userId} AND kind = ANY(${kinds})`);
}

export async function signIn(db: Database, userId: string, request: Request, response: Response) {
  await forgetSignIn(db, request);
  const { token } = await issueCredential(db, userId, 'sign-in', 'Browser');
  response.cookie(SIGN_IN_COOKIE, token, {
    ...cookieOptions(request),
    maxAge: LASTS_MS['sign-in'],
  });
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

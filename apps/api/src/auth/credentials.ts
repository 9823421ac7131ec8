import type { SignedInUser, Token } from '@preprocessor/contracts';
import { query, queryOne, sql, UserRow, type Database } from '@preprocessor/database';
import { parse as parseCookies } from 'cookie';
import type { CookieOptions, Request } from 'express';
import { createHash, randomBytes } from 'node:crypto';
import { BadRequest } from '../http/parse';

export const SIGN_IN_COOKIE = 'preprocessor_sign_in';

type CredentialKind = 'sign-in' | 'token' | 'reset';

/** What a credential is made under: a password that someone else set, or the provider's word. */
interface Origin {
  given: boolean;
  providerId: string | null;
}

/**
 * Whether someone other than the user `u` could have made the credential `c`. An admin can hand an
 * account from one identity at the provider to another, so only its present one is trusted.
 */
export const IS_PROVISIONAL = sql`
  (c.given OR (c.provider_id IS NOT NULL AND c.provider_id IS DISTINCT FROM u.provider_id))`;

const HOUR_MS = 60 * 60 * 1000;
export const LASTS_MS = { 'sign-in': 12 * HOUR_MS, reset: 24 * HOUR_MS };

/** A secret is random and long, so a fast hash is enough to make a stolen table useless. */
export const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

export const cookieOf = (request: Request, name = SIGN_IN_COOKIE) =>
  parseCookies(request.get('Cookie') ?? '')[name];

export const cookieOptions = ({ secure }: Request): CookieOptions => ({
  httpOnly: true,
  sameSite: 'lax',
  secure,
});

function presentedBy(request: Request): { kind: CredentialKind; secret: string | undefined } {
  const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  return token ? { kind: 'token', secret: token } : { kind: 'sign-in', secret: cookieOf(request) };
}

/** Asks Postgres on every request, so that a deactivation or a change of roles holds at once. */
export async function identify(db: Database, request: Request): Promise<SignedInUser | null> {
  const { kind, secret } = presentedBy(request);
  return secret === undefined ? null : holderOf(db, kind, secret);
}

/** Making a user's credentials and ending them take turns, so that none slips past a new password. */
export async function lockUser(tx: Database, id: string): Promise<UserRow> {
  await query(tx, sql`SELECT FROM app_user WHERE id = ${id} FOR NO KEY UPDATE`);
  return tx.findOneByOrFail(UserRow, { id });
}

/** A token is trusted as far as the sign-in or token that asks for it, which must still stand. */
export async function issueToken(tx: Database, userId: string, name: string, request: Request) {
  await lockUser(tx, userId);
  const [origin] = await query<Origin>(
    tx,
    sql`SELECT given, provider_id AS "providerId" FROM credential
        WHERE secret_hash = ${hashOf(presentedBy(request).secret ?? '')}`,
  );
  if (!origin) throw new BadRequest(401, 'not-signed-in', 'This sign-in or token has ended.');

  return issueCredential(tx, userId, 'token', name, origin);
}

export async function holderOf(
  db: Database,
  kind: CredentialKind,
  secret: string,
): Promise<SignedInUser | null> {
  const [user] = await query<SignedInUser>(
    db,
    sql`SELECT u.id, u.username, u.name, u.roles, u.password_hash IS NOT NULL AS "hasPassword",
               ${IS_PROVISIONAL} AS provisional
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
  { given, providerId }: Origin,
) {
  const secret = `pp_${randomBytes(32).toString('base64url')}`;
  const expires = kind === 'token' ? null : new Date(Date.now() + LASTS_MS[kind]);

  const issued = await queryOne<Token>(
    db,
    sql`WITH c AS (
          INSERT INTO credential (kind, secret_hash, user_id, name, expires_at, given, provider_id)
          VALUES (${kind}, ${hashOf(secret)}, ${userId}, ${name}, ${expires}, ${given}, ${providerId})
          RETURNING *)
        SELECT c.id, c.name, to_json(c.created_at) AS "createdAt", ${IS_PROVISIONAL} AS provisional
        FROM c JOIN app_user u ON u.id = c.user_id`,
  );
  return { ...issued, token: secret };
}

export async function endCredentials(db: Database, userId: string, kinds: CredentialKind[]) {
  await query(db, sql`DELETE FROM credential WHERE user_id = ${userId} AND kind = ANY(${kinds})`);
}

import { createHash, randomBytes } from 'node:crypto';
import type { SignedInUser, Token } from '@preprocessor/contracts';
import {
  type Database,
  query,
  queryOne,
  queryPrepared,
  sql,
  type Transaction,
  UserRow,
} from '@preprocessor/database';

export type CredentialKind = 'sign-in' | 'token' | 'reset';

/** What a credential is made under: a password that someone else set, or the provider's word. */
export interface Origin {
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

/** Making a user's credentials and ending them take turns, so that none slips past a new password. */
export async function lockUser(tx: Transaction, id: string): Promise<UserRow> {
  await query(tx, sql`SELECT FROM app_user WHERE id = ${id} FOR NO KEY UPDATE`);
  return tx.findOneByOrFail(UserRow, { id });
}

export async function holderOf(
  db: Database,
  kind: CredentialKind,
  secret: string,
): Promise<SignedInUser | null> {
  const [user] = await queryPrepared<SignedInUser>(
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

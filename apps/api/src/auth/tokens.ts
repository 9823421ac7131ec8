import { found, paged } from '@preprocessor/billing';
import type { IssuedToken, Page, PageQuery, Person, Token } from '@preprocessor/contracts';
import { Database, inTransactionOnce, query, sql } from '@preprocessor/database';
import {
  hashOf,
  IS_PROVISIONAL,
  issueCredential,
  lockUser,
  type Origin,
  recordOnUser,
} from '@preprocessor/setup';
import { HttpError } from '../http/http-error';

export function listTokens(db: Database, caller: Person, page: PageQuery): Promise<Page<Token>> {
  const tokens = sql`
      SELECT lower(c.name) || c.id AS "sortKey", c.id, c.name, to_json(c.created_at) AS "createdAt",
             ${IS_PROVISIONAL} AS provisional
      FROM credential c JOIN app_user u ON u.id = c.user_id
      WHERE u.id = ${caller.id} AND c.kind = 'token'`;
  return paged(db, page, tokens, { by: 'text' });
}

/** A token is trusted as far as the sign-in or token that asks for it, which must still stand. */
export function issueToken(
  db: Database,
  caller: Person,
  name: string,
  presented: string,
): Promise<IssuedToken> {
  return inTransactionOnce(db, async (tx) => {
    await recordOnUser(tx, caller, caller, {
      action: 'token-issued',
      summary: `Made the API token ${name}`,
    });
    await lockUser(tx, caller.id);

    const [origin] = await query<Origin>(
      tx,
      sql`SELECT given, provider_id AS "providerId" FROM credential
          WHERE secret_hash = ${hashOf(presented)}`,
    );
    if (!origin) throw new HttpError(401, 'not-signed-in', 'This sign-in or token has ended.');

    return issueCredential(tx, caller.id, 'token', name, origin);
  });
}

export function revokeToken(db: Database, caller: Person, id: string): Promise<void> {
  return inTransactionOnce(db, async (tx) => {
    const [token] = await query<{ name: string }>(
      tx,
      sql`DELETE FROM credential WHERE id = ${id} AND user_id = ${caller.id} AND kind = 'token'
            RETURNING name`,
    );
    const summary = `Revoked the API token ${found(token, 'token').name}`;
    await recordOnUser(tx, caller, caller, { action: 'token-revoked', summary });
  });
}

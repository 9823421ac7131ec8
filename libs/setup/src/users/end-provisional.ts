import { query, sql, type Transaction, type UserRow } from '@preprocessor/database';
import { IS_PROVISIONAL } from './credentials';
import { recordOnUser } from './record-on-user';
import { tellOwner } from './tell-owner';

interface Named {
  name: string;
}

const listOf = (tokens: Named[]) => tokens.map(({ name }) => `"${name}"`).join(', ');

/**
 * Ends all that someone else could have made in the owner's name, now that the owner has taken the
 * account in hand. Takes the user as they were before that, locked, and a sentence that says how.
 */
export async function endProvisional(
  tx: Transaction,
  before: UserRow,
  deed: string,
): Promise<void> {
  const ended = await query<Named>(
    tx,
    sql`WITH ended AS (
          DELETE FROM credential c USING app_user u
          WHERE u.id = ${before.id} AND c.user_id = u.id AND c.kind <> 'reset' AND ${IS_PROVISIONAL}
          RETURNING c.kind, c.name, c.created_at)
        SELECT name FROM ended WHERE kind = 'token' ORDER BY created_at`,
  );
  if (ended.length === 0 && !before.passwordGiven) return;

  const sentences = [];
  if (ended.length > 0) {
    sentences.push(
      `That ended the API tokens that someone else could have made: ${listOf(ended)}.`,
    );
    await recordOnUser(tx, null, before, {
      action: 'token-revoked',
      summary: `Ended the provisional API tokens of ${before.username}: ${listOf(ended)}`,
    });
  }

  // Someone who knew a given password could have changed it, and so made a token that lasts.
  const kept = await query<Named>(
    tx,
    sql`SELECT name FROM credential WHERE user_id = ${before.id} AND kind = 'token' ORDER BY created_at`,
  );
  if (kept.length > 0)
    sentences.push(`These tokens still work: ${listOf(kept)}. Revoke any that you did not make.`);

  if (sentences.length > 0) await tellOwner(tx, before, [deed, ...sentences].join(' '));
}

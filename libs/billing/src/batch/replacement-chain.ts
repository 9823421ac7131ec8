import type { BatchLink } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, queryOne, sql } from '@preprocessor/database';
import { postNoEarlierThan } from '../periods/post-no-earlier';

interface Link extends BatchLink {
  /** Whether the batch in question replaces it, directly or through others. */
  isEarlier: boolean;
  isPosted: boolean;
}

/** `earlier` is the batch and those that it replaces, and `chain` adds all that replace any of them. */
const withChainOf = (id: string) => sql`
  WITH RECURSIVE earlier AS (
    SELECT id, replaces_id FROM batch WHERE id = ${id}
    UNION SELECT b.id, b.replaces_id FROM batch b JOIN earlier ON earlier.replaces_id = b.id
  ), chain AS (
    SELECT id FROM earlier
    UNION SELECT b.id FROM batch b JOIN chain ON b.replaces_id = chain.id)`;

/** The other live batches among an original and all that replace it (billing rule 19). */
export const loadLiveChain = (db: Database, { id }: BatchRow): Promise<Link[]> =>
  query<Link>(
    db,
    sql`${withChainOf(id)}
        SELECT id, number, id IN (SELECT id FROM earlier) AS "isEarlier",
               status = 'finalised' AS "isPosted"
        FROM chain JOIN batch USING (id) WHERE live AND id <> ${id} ORDER BY number`,
  );

/** Moves a replacement on to the period of the reversal that made room for it, if that is later. */
export async function followReversals(db: Database, batch: BatchRow): Promise<void> {
  const { period } = await queryOne<{ period: string | null }>(
    db,
    sql`${withChainOf(batch.id)}
        SELECT max(posted_period) AS period FROM batch WHERE reverses_id IN (SELECT id FROM chain)`,
  );
  postNoEarlierThan(batch, period);
}

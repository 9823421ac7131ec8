import type { BatchLink } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql } from '@preprocessor/database';

interface Link extends BatchLink {
  /** Whether the batch in question replaces it, directly or through others. */
  isEarlier: boolean;
  isPosted: boolean;
}

/** The other live batches among an original and all that replace it (billing rule 19). */
export const loadLiveChain = (db: Database, { id }: BatchRow): Promise<Link[]> =>
  query<Link>(
    db,
    sql`WITH RECURSIVE earlier AS (
          SELECT id, replaces_id FROM batch WHERE id = ${id}
          UNION SELECT b.id, b.replaces_id FROM batch b JOIN earlier ON earlier.replaces_id = b.id
        ), chain AS (
          SELECT id FROM earlier
          UNION SELECT b.id FROM batch b JOIN chain ON b.replaces_id = chain.id)
        SELECT id, number, id IN (SELECT id FROM earlier) AS "isEarlier",
               status = 'finalised' AS "isPosted"
        FROM chain JOIN batch USING (id) WHERE live AND id <> ${id} ORDER BY number`,
  );

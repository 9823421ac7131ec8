import { LineSetRow, query, sql, type Transaction } from '@preprocessor/database';

/**
 * A replacement takes over its keyer's changes by line number. A newer reader may find more lines in
 * the same file, or fewer, so each change goes to the line from the same row, or is dropped with it.
 */
export async function realignChanges(tx: Transaction, set: LineSetRow): Promise<void> {
  const [before] = await query<{ id: number }>(
    tx,
    sql`SELECT old.id FROM line_set old JOIN batch ON batch.replaces_id = old.batch_id
        WHERE batch.id = ${set.batchId} AND old.sha256 = ${set.sha256} AND NOT old.removed AND old.imported
          AND EXISTS (SELECT FROM line_change WHERE set_id = ${set.id})`,
  );
  if (!before) return;

  // A row may give several lines, and each sheet counts its own rows.
  const numbered = (setId: number) => sql`
    SELECT ordinal, source_row, row_number() OVER (PARTITION BY source_row ORDER BY ordinal) AS nth
    FROM line WHERE set_id = ${setId}`;

  await query(tx, sql`DELETE FROM line_change WHERE set_id = ${set.id}`);
  await query(
    tx,
    sql`INSERT INTO line_change (set_id, ordinal, action, corrected, reason, user_id)
        SELECT ${set.id}, fresh.ordinal, action, corrected, reason, user_id
        FROM line_change JOIN (${numbered(before.id)}) old USING (ordinal)
        JOIN (${numbered(set.id)}) fresh USING (source_row, nth)
        WHERE set_id = ${before.id}`,
  );
}

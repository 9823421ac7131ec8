import type { BatchLink } from '@preprocessor/contracts';
import { BatchRow, Database, query, sql, Sql } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { obstacle, obstaclesToReversal } from '../rebills/corrections';

/** Why a batch cannot be reversed: later work rests on it, and is undone first. */
export async function allObstaclesToReversal(db: Database, original: BatchRow): Promise<Finding[]> {
  const { id, number } = original;
  const later = (where: Sql) =>
    query<BatchLink>(
      db,
      sql`SELECT id, number FROM batch b WHERE live AND id <> ${id} AND ${where} ORDER BY number DESC`,
    );

  const settling = await later(sql`id IN (
    SELECT s.batch_id FROM dispute_settlement s JOIN dispute d ON d.id = s.dispute_id
    WHERE ${id} IN (d.batch_id, d.opened_by))`);
  const disputing = await later(sql`id IN (SELECT opened_by FROM dispute WHERE batch_id = ${id})`);

  // The exact negatives of a dispute would go to the wrong customer, or at the wrong price.
  const repricing =
    await later(sql`finalised_at > (SELECT finalised_at FROM batch WHERE id = ${id}) AND id IN (
    SELECT other.batch_id FROM charge own JOIN charge other USING (corrects_id, service_id, charge_type)
    WHERE own.batch_id = ${id} AND own.kind = 'dispute' AND other.kind IN ('rebill', 'dispute'))`);

  const first = 'Reverse, reject or cancel that first.';
  return [
    ...settling.map((other) =>
      obstacle(
        'dispute-settled',
        other,
        `Batch ${other.number} credits or concedes a dispute of batch ${number}. ${first}`,
      ),
    ),
    ...disputing.map((other) =>
      obstacle(
        'disputed',
        other,
        `Batch ${other.number} disputes some of batch ${number}. ${first}`,
      ),
    ),
    ...repricing.map((other) =>
      obstacle(
        'built-on',
        other,
        `Batch ${other.number} has since changed the same charge. Reverse that first.`,
      ),
    ),
    ...(await obstaclesToReversal(db, original)),
  ];
}

import { type BatchLink, WORKED_OUT_KINDS } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  query,
  read,
  type Read,
  rowsOf,
  sql,
} from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { revisionsInTheWay } from '../meters/revised-batches';

/** The batches that a re-bill corrects. */
export const batchesCorrectedBy = (id: string): Read<BatchLink[]> =>
  rowsOf(
    sql`SELECT id, number FROM batch
        WHERE (SELECT input FROM batch WHERE id = ${id}) = ANY(${[...WORKED_OUT_KINDS]})
          AND id IN (SELECT corrects_id FROM charge WHERE batch_id = ${id} AND kind IN ('rebill', 'dispute'))
        ORDER BY number`,
  );

/** The re-bills of a batch that are open, or posted and not reversed. */
export const correctionsOf = (id: string): Read<BatchLink[]> =>
  rowsOf(
    sql`SELECT id, number FROM batch
        WHERE (SELECT status FROM batch WHERE id = ${id}) = 'finalised'
          AND live AND id IN (SELECT batch_id FROM charge WHERE corrects_id = ${id} AND kind = 'rebill')
        ORDER BY number`,
  );

/** Why a batch cannot be reversed: later work rests on it, and is undone first. */
export async function obstaclesToReversal(db: Database, original: BatchRow): Promise<Finding[]> {
  const { number, period, rebill, id } = original;

  if (!rebill) {
    const rebills = (await read(db, correctionsOf(id))).map((other) =>
      obstacle(
        'corrected',
        other,
        `Batch ${other.number} re-bills some of batch ${number}. Reverse, reject or cancel that re-bill first.`,
      ),
    );
    return [...rebills, ...(await revisionsInTheWay(db, original))];
  }

  const later = await query<BatchLink>(
    db,
    sql`SELECT DISTINCT b.id, b.number FROM batch b JOIN charge c ON c.batch_id = b.id
        WHERE b.live AND b.finalised_at > (SELECT finalised_at FROM batch WHERE id = ${id})
          AND c.kind IN ('charge', 'rebill', 'dispute') AND c.for_period = ${period}
          AND (c.service_id = ANY(${rebill.services}) OR b.id IN (${joiningOnAnotherPlan(original)}))
        ORDER BY b.number DESC`,
  );

  return later.map((other) =>
    obstacle(
      'built-on',
      other,
      `Batch ${other.number} has since charged these services, or their pool, for ${periodName(period)}. Reverse that first, or correct set-up and re-bill again.`,
    ),
  );
}

/** Batches with lines in a pool that a re-bill touched, on another plan than its reversal would measure by. */
const joiningOnAnotherPlan = ({ id, period }: BatchRow) => sql`
  SELECT later.batch_id
  FROM (SELECT pool, min(id) AS first FROM ledger_entry
        WHERE batch_id = ${id} AND corrects_id IS NOT NULL AND lines <= 0 GROUP BY pool) AS own
  JOIN ledger_entry later ON later.usage_period = ${period} AND later.pool = own.pool
  WHERE later.id > first AND later.lines > 0 AND later.plan_id <> (
    SELECT plan_id FROM ledger_entry
    WHERE usage_period = ${period} AND pool = own.pool AND id < first ORDER BY id DESC LIMIT 1)`;

/** The other side of the same rule: a batch that is being reversed cannot be re-billed. */
export async function obstaclesToRebill(db: Database, originals: BatchRow[]): Promise<Finding[]> {
  const reversals = await query<BatchLink & { original: number }>(
    db,
    sql`SELECT r.id, r.number, o.number AS original FROM batch r JOIN batch o ON o.id = r.reverses_id
        WHERE r.open AND o.id = ANY(${originals.map(({ id }) => id)}) ORDER BY r.number`,
  );

  return reversals.map(({ original, ...other }) =>
    obstacle(
      'being-reversed',
      other,
      `Batch ${other.number} would reverse batch ${original}, which charges these services. Decide that first.`,
    ),
  );
}

export const obstacle = (code: string, otherBatch: BatchLink, message: string): Finding => ({
  severity: 'error',
  code,
  key: otherBatch.id,
  message,
  otherBatch,
});

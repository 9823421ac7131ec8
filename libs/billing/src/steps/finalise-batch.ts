import { BatchRow, inTransaction, queryOne, sql, type Database } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { lockBatch, lockLedger } from '../lifecycle/locks';
import { moveTo } from '../lifecycle/statuses';
import { stepBatch } from '../lifecycle/with-batch';
import { loadClosedPeriods, postingPeriodOf } from '../month-end/move-on';
import { counted } from '../phrases';
import { repriceBatch } from '../repricing/reprice-batch';
import { recheckDuplicatesOf, repriceOpenBatches } from '../repricing/reprice-open-batches';
import { markChangesBilled } from '../stored/follow-register';

/**
 * Posts an approved batch, once. It is repriced under the ledger's lock first, and goes back to
 * review if that moves its figures.
 */
export function finaliseBatch(db: Database, batchId: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const stepped = await stepBatch(tx, batchId, 'finalising', async (_, batch) => {
      await repriceBatch(tx, batch, 'Another batch for the same month was finalised first');
      if (batch.status === 'finalising') await post(tx, batch);
    });
    if (stepped?.status !== 'finalised') return;

    if (stepped.reversesId) await markReversed(tx, stepped.reversesId, stepped);
    await repriceOpenBatches(tx, dependingOn(stepped), `Batch ${stepped.number} was finalised`);
  });
}

/** Batches that a posting may unblock, or whose catch-ups it may settle. The rest wait their turn. */
const dependingOn = ({ period, batchType }: BatchRow) => sql`
  input = 'automatic-stored' AND batch_type = ${batchType}
  OR period = ${period} AND errors > 0
     AND EXISTS (SELECT FROM problem WHERE batch_id = batch.id AND code = 'negative-usage')`;

async function post(tx: Database, batch: BatchRow) {
  const period = postingPeriodOf(batch, await loadClosedPeriods(tx));

  const { entries } = await queryOne<{ entries: number }>(
    tx,
    sql`WITH posted AS (
          INSERT INTO ledger_entry (
            batch_id, charge_id, period, usage_period, service_id, service, charge_type, unit,
            position, customer, cost_centre, percent, service_type, tax_code,
            quantity, cost, revenue, tax, lines, pool, plan_id, usage)
          SELECT c.batch_id, c.id, ${period}, ${batch.period},
                 c.service_id, c.service, c.charge_type, c.unit, share.*
          FROM charge c, json_to_recordset(c.shares) AS share (
            position integer, customer text, "costCentre" text, percent numeric,
            "serviceType" text, "taxCode" text, quantity numeric, cost numeric, revenue numeric,
            tax numeric, lines integer, pool text, "planId" uuid, usage numeric)
          WHERE c.batch_id = ${batch.id}
          ORDER BY c.position, share.position
          RETURNING 1)
        SELECT count(*)::int AS entries FROM posted`,
  );

  if (batch.input === 'automatic-stored' && !batch.reversesId) await markChangesBilled(tx, batch);

  moveTo(batch, 'finalised');
  batch.postedPeriod = period;
  batch.finalisedAt = new Date();

  const posted = counted(entries, 'ledger entry', 'ledger entries');
  const summary = `Finalised: ${posted} posted in ${periodName(period)}`;
  await recordOnBatch(tx, batch, null, { action: 'finalised', summary });
}

async function markReversed(tx: Database, id: string, reversal: BatchRow) {
  const original = await lockBatch(tx, id);
  await tx.update(BatchRow, id, { reversedById: reversal.id });
  await recordOnBatch(tx, original, null, {
    action: 'reversed',
    summary: `Reversed by batch ${reversal.number}`,
  });
  await recheckDuplicatesOf(tx, id);
}

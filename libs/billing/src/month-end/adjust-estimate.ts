import type { EstimateAdjustment, Person } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, type Transaction } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { findPostedBill } from '../accruals/awaited-bill';
import { isActiveIn } from '../accruals/gather-estimates';
import { changesBetween, type Described } from '../audit/changes-between';
import { recordOnBatch } from '../audit/record-event';
import { noteEditor } from '../batch/editors';
import { requireStatus } from '../batch/statuses';
import { actOnBatch, nudgeWorkflow } from '../batch/with-batch';
import { amountText } from '../phrases';
import { conflict, invalidField, requireRevision } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { voidApprovals } from '../tasks/approval-steps';
import { sendToReview } from '../tasks/hand-over';
import { findServices } from '../terms/find-services';
import { loadTerms } from '../terms/terms';

/** An accrual has no keyer, so it is edited in review. Its review then starts again, without the editor. */
export function adjustEstimate(
  db: Database,
  actor: Person,
  id: string,
  adjustment: EstimateAdjustment,
): Promise<void> {
  const { revision, chargeType, reason } = adjustment;

  return actOnBatch(db, id, async (tx, batch) => {
    await requireAdjustable(tx, batch);
    requireRevision('batch', batch.revision, revision);

    const service = await requireService(tx, batch, adjustment.service);
    const before = await describeLine(tx, batch, service.id, chargeType);
    await storeAdjustment(tx, id, service.id, adjustment);
    await noteEditor(tx, id, actor);
    await priceAndCheck(tx, batch);
    batch.revision += 1;

    await recordOnBatch(tx, batch, actor, {
      action: 'estimate-adjusted',
      summary: `Adjusted the estimate for ${service.identifier} ${chargeType}`,
      comment: reason,
      changes: changesBetween(before, await describeLine(tx, batch, service.id, chargeType)),
    });

    await voidApprovals(tx, id);
    await sendToReview(tx, batch);
    await nudgeWorkflow(tx, id);
  });
}

async function requireAdjustable(db: Database, batch: BatchRow) {
  if (batch.input !== 'accrual' || batch.reversesId)
    throw conflict(
      'not-accrual',
      `Batch ${batch.number} is not an accrual, so it has no estimate.`,
    );
  requireStatus(batch, ['review'], 'be adjusted');

  const bill = await findPostedBill(db, batch);
  if (bill) throw conflict('already-billed', `The bill has been posted, as batch ${bill.number}.`);
}

async function requireService(db: Database, batch: BatchRow, identifier: string) {
  const { period, supplier } = batch;
  const service = (await findServices(db, batch, [], [identifier])).services.get(identifier);
  if (!service) {
    const whose = supplier === null ? 'of our own' : `from ${supplier}`;
    throw invalidField('service', `There is no service ${identifier} ${whose}.`);
  }

  if (!isActiveIn(period, service, await loadTerms(db, [], [service])))
    throw invalidField('service', `${identifier} is not active in ${periodName(period)}.`);
  return service;
}

async function storeAdjustment(
  tx: Transaction,
  batchId: string,
  serviceId: string,
  { chargeType, amount, quantity = null, unit = null, reason }: EstimateAdjustment,
) {
  const withdrawn = await query(
    tx,
    sql`DELETE FROM estimate_adjustment
        WHERE batch_id = ${batchId} AND service_id = ${serviceId} AND charge_type = ${chargeType}
        RETURNING 1`,
  );
  if (amount === null) {
    if (withdrawn.length > 0) return;
    throw invalidField('amount', 'Give an amount. This line has no adjustment to withdraw.');
  }

  await query(
    tx,
    sql`INSERT INTO estimate_adjustment (batch_id, service_id, charge_type, amount, quantity, unit, reason)
        VALUES (${batchId}, ${serviceId}, ${chargeType}, ${amount}, ${quantity}, ${unit}, ${reason})`,
  );
}

async function describeLine(
  db: Database,
  { id }: BatchRow,
  serviceId: string,
  chargeType: string,
): Promise<Described> {
  const [line] = await query<{ usage: string; cost: string; revenue: string }>(
    db,
    sql`SELECT concat_ws(' ', quantity, unit) AS usage, cost, revenue FROM charge
        WHERE batch_id = ${id} AND service_id = ${serviceId} AND charge_type = ${chargeType}`,
  );
  if (!line) return {};

  const { usage, cost, revenue } = line;
  return { Usage: usage || null, Cost: amountText(cost), Revenue: amountText(revenue) };
}

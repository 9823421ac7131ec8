import type { Concession, Person } from '@preprocessor/contracts';
import {
  BatchRow,
  Database,
  inTransaction,
  lock,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { decimal, money } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { noteEditor } from '../batch/editors';
import { lockLedger } from '../batch/locks';
import { requireBatch } from '../batch/require-batch';
import { changeBatch } from '../batch/with-batch';
import {
  type DisputeRequest,
  planDisputes,
  storeDisputes,
  storeSettlement,
} from '../disputes/add-disputes';
import {
  leftToSettle,
  loadBalances,
  requireNotBeingReversed,
  requireRoom,
} from '../disputes/balances';
import { loadPostedBill, requireSuppliersBill } from '../disputes/disputable';
import { applyEdit } from '../keying/edit-batch';
import { disputeCharges } from '../keying/key-disputes';
import { amountText } from '../phrases';
import { conflict, found, requireRevision } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { sendToReview } from '../tasks/hand-over';
import { openBatch } from './start-batch';

/** Disputes some of a bill: as an edit while it is being keyed, or in a batch of its own once it is posted. */
export function raiseDisputes(
  db: Database,
  actor: Person,
  id: string,
  revision: number,
  request: DisputeRequest,
): Promise<string[]> {
  return inTransaction(db, async (tx) => {
    const bill = await requireBatch(tx, id);
    requireSuppliersBill(bill);

    if (bill.status !== 'finalised') {
      const ids: string[] = [];
      await applyEdit(tx, actor, id, revision, disputeCharges(actor, request, ids));
      return ids;
    }

    // The ledger's lock keeps a reversal or another dispute of the bill from starting at the same moment.
    await lockLedger(tx);
    requireRevision('batch', bill.revision, revision);
    await requireNotBeingReversed(tx, [id]);

    const rows = await planDisputes(tx, await loadPostedBill(tx, bill), request);
    await openDisputeBatch(tx, actor, bill, request.reason, async (batch) => {
      return `dispute ${await storeDisputes(tx, actor, bill, batch.id, rows, request.reason)}`;
    });
    return rows.map((row) => row.id);
  });
}

/** Opens the batch that gives up some of a dispute, straight into review, and gives its id. */
export function concedeDispute(
  db: Database,
  actor: Person,
  id: string,
  { outcome, amount, reason }: Concession,
): Promise<string> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);
    await lock(tx, `dispute ${id}`);

    const dispute = found((await loadBalances(tx, sql`d.id = ${id}`))[0], 'dispute');
    const conceded = amount === undefined ? leftToSettle(dispute) : decimal(amount);
    await requireRoom(tx, dispute, conceded);

    return openDisputeBatch(
      tx,
      actor,
      await requireBatch(tx, dispute.batchId),
      reason,
      async (batch) => {
        await storeSettlement(tx, actor, batch, {
          ...dispute,
          disputeId: id,
          outcome,
          amount: money(conceded),
          reason,
        });

        const what = `${amountText(conceded)} of dispute ${dispute.number}`;
        return outcome === 'charge' ? `charge ${what} to the customer` : `write off ${what}`;
      },
    );
  });
}

/** `fill` stores what the batch does, and says so in words that follow "Asked to". */
async function openDisputeBatch(
  tx: Transaction,
  actor: Person,
  bill: BatchRow,
  reason: string,
  fill: (batch: BatchRow) => Promise<string>,
): Promise<string> {
  const { period, postedPeriod, supplier } = bill;
  const id = await openBatch(tx, actor, await batchTypeOf(tx, bill), {
    period,
    supplier,
    input: 'dispute',
    status: 'pricing',
    movedTo: postedPeriod === period ? null : postedPeriod,
  });
  await noteEditor(tx, id, actor);

  await changeBatch(tx, id, async (_, batch) => {
    const asked = { action: 'dispute-requested', comment: reason };
    const summary = `Asked to ${await fill(batch)}`;
    await recordOnBatch(tx, batch, actor, { ...asked, summary });
    await recordOnBatch(tx, bill, actor, {
      ...asked,
      summary: `${summary}, as batch ${batch.number}`,
    });

    await priceAndCheck(tx, batch);
    await requireNoErrors(tx, batch);
    await sendToReview(tx, batch, reason);
  });
  return id;
}

/** Such a batch has nothing to mend, so it is not opened. */
async function requireNoErrors(tx: Transaction, { id }: BatchRow): Promise<void> {
  const [error] = await query<{ code: string; message: string }>(
    tx,
    sql`SELECT code, content ->> 'message' AS message FROM problem WHERE batch_id = ${id} AND severity = 'error'`,
  );
  if (error) throw conflict(error.code, error.message);
}

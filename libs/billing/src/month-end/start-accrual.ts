import type { NewAccrual, Person } from '@preprocessor/contracts';
import { BatchTypeRow, type Database, inTransaction } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { placeAccrual } from '../accruals/accruable';
import { recordOnBatch } from '../audit/record-event';
import { noteEditor } from '../batch/editors';
import { lockLedger } from '../batch/locks';
import { changeBatch } from '../batch/with-batch';
import { openBatch } from '../lifecycle/start-batch';
import { loadPeriods } from '../periods/periods';
import { conflict, invalidField } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { sendToReview } from '../tasks/hand-over';

/** Opens the batch that stands in for a missing bill, straight into review, and gives its id. */
export function startAccrual(
  db: Database,
  actor: Person,
  period: string,
  { batchType, reason }: NewAccrual,
): Promise<string> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const type = await tx.findOneBy(BatchTypeRow, { code: batchType });
    if (!type) throw invalidField('batchType', `There is no batch type ${batchType}.`);

    const place = await placeAccrual(tx, { batchType, period }, await loadPeriods(tx));
    if ('objection' in place) throw conflict(place.code, place.objection);

    const id = await openBatch(tx, actor, type, {
      period,
      input: 'accrual',
      status: 'pricing',
      // Even if its month reopens, it must not post beside the accrual that it follows.
      movedTo: place.postsIn === period ? null : place.postsIn,
    });
    await noteEditor(tx, id, actor);

    await changeBatch(tx, id, async (_, batch) => {
      await recordOnBatch(tx, batch, actor, {
        action: 'accrual-requested',
        summary: `Asked to accrue ${type.name} for ${periodName(period)}`,
        comment: reason,
      });
      await priceAndCheck(tx, batch);
      await sendToReview(tx, batch);
    });

    return id;
  });
}

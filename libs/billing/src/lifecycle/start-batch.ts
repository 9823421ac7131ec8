import {
  type BatchLink,
  type BatchStatus,
  type InputKind,
  isAutomatic,
  type NewBatch,
  type Person,
} from '@preprocessor/contracts';
import {
  BatchRow,
  BatchTypeRow,
  type Database,
  inTransaction,
  lock,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { holdSetupStill } from '../batch/locks';
import { changeBatch, nudgeWorkflow } from '../batch/with-batch';
import { NO_TOTALS } from '../charges/totals';
import { loadOrganisation } from '../organisation';
import { isInput } from '../periods/is-input';
import { conflict, invalidField } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { sendToKeying } from '../tasks/hand-over';

const FIRST_STATUS: Record<InputKind, BatchStatus> = {
  'automatic-database': 'importing',
  'automatic-file': 'awaiting-input',
  'automatic-stored': 'importing',
  'semi-manual': 'awaiting-input',
  'single-manual': 'keying',
  'multi-manual': 'keying',
};

/** Gives the batch's id. The same key from the same person gives the same batch again. */
export function startBatch(
  db: Database,
  actor: Person | null,
  request: NewBatch,
  idempotencyKey?: string,
): Promise<string> {
  return inTransaction(db, async (tx) => {
    await holdSetupStill(tx);

    const repeated =
      actor && idempotencyKey && (await findRepeat(tx, actor, idempotencyKey, request));
    if (repeated) return repeated;

    const type = await tx.findOneBy(BatchTypeRow, { code: request.batchType });
    if (!type) throw invalidField('batchType', `There is no batch type ${request.batchType}.`);
    if (!type.active) throw invalidField('batchType', `${type.name} is deactivated.`);
    if (request.creditNote)
      return openCreditNote(tx, actor, type, { period: request.period, idempotencyKey });
    if (isAutomatic(type.input)) await requireNoLiveBatch(tx, type, request.period);

    return openBatch(tx, actor, type, { period: request.period, idempotencyKey });
  });
}

export async function openBatch(
  tx: Transaction,
  actor: Person | null,
  type: BatchTypeRow,
  values: Partial<BatchRow> & { period: string },
): Promise<string> {
  const { currency } = await loadOrganisation(tx);

  const { id } = await tx.save(
    tx.create(BatchRow, {
      batchType: type.code,
      input: type.input,
      supplier: type.supplier,
      status: FIRST_STATUS[type.input],
      totals: NO_TOTALS,
      control: { currency: type.currency ?? currency, linesIncludeTax: false, linesTotal: '0' },
      createdBy: actor?.id ?? null,
      ...values,
    }),
  );

  await changeBatch(tx, id, async (_, batch) => {
    const summary = `Started for ${periodName(batch.period)}${actor ? '' : ' by its schedule'}`;
    await recordOnBatch(tx, batch, actor, { action: 'started', summary });

    if (batch.status !== 'keying') return;
    await priceAndCheck(tx, batch);
    await sendToKeying(tx, batch);
  });

  await nudgeWorkflow(tx, id);
  return id;
}

/** It is in the currency of the type's last bill, as a file may be all that says which. */
export async function openCreditNote(
  tx: Transaction,
  actor: Person | null,
  type: BatchTypeRow,
  values: Partial<BatchRow> & { period: string },
): Promise<string> {
  if (type.supplier === null)
    throw invalidField(
      'creditNote',
      `${type.name} is for our own services, so no supplier can credit it.`,
    );

  const [last] = await query<{ currency: string }>(
    tx,
    sql`SELECT control ->> 'currency' AS currency FROM batch
        WHERE batch_type = ${type.code} AND status = 'finalised' AND reverses_id IS NULL AND ${isInput()}
        ORDER BY number DESC LIMIT 1`,
  );
  const currency = type.currency ?? last?.currency ?? (await loadOrganisation(tx)).currency;

  return openBatch(tx, actor, type, {
    ...values,
    creditNote: true,
    input: 'multi-manual',
    status: 'keying',
    control: { currency, linesIncludeTax: false, linesTotal: '0' },
  });
}

async function findRepeat(tx: Transaction, actor: Person, key: string, request: NewBatch) {
  await lock(tx, `idempotency ${actor.id} ${key}`);

  const batch = await tx.findOneBy(BatchRow, { createdBy: actor.id, idempotencyKey: key });
  if (batch && (batch.batchType !== request.batchType || batch.period !== request.period)) {
    throw conflict(
      'idempotency-key-reused',
      `This Idempotency-Key started batch ${batch.number}, of another type or period.`,
    );
  }
  return batch?.id;
}

export async function requireNoLiveBatch(tx: Transaction, type: BatchTypeRow, period: string) {
  await lock(tx, `automatic ${type.code} ${period}`);

  const [live] = await query<BatchLink>(
    tx,
    sql`SELECT id, number FROM batch
        WHERE batch_type = ${type.code} AND period = ${period} AND live
          AND reverses_id IS NULL AND ${isInput()}`,
  );
  if (!live) return;

  throw conflict(
    'already-run',
    `${type.name} already has batch ${live.number} for ${periodName(period)}. Cancel, reject or reverse that one first.`,
  );
}

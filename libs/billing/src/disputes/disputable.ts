import { type DisputeTarget, lineIdSchema, type NewCredit } from '@preprocessor/contracts';
import { BatchRow, Database, json, query, sql } from '@preprocessor/database';
import { hasInput } from '../batch/has-input';
import { type BatchInput, loadBatchInput } from '../charges/batch-input';
import { type Frame, loadFrame } from '../charges/frame';
import type { GatheredCharge } from '../charges/gather-charges';
import { loadPostedBatch, sourceFinder } from '../charges/posted-batch';
import { screenLines } from '../charges/screen-lines';
import { chargeFinder, type ChargeName } from '../charges/withheld';
import { spellingOf } from '../lines/line-groups';
import { loadOrganisation } from '../organisation';
import { gatherOne } from '../rebills/originals';
import { conflict, invalidField } from '../refusal';
import { spellingsBeside } from '../sections/section-table';
import { findServices, findServicesById } from '../terms/find-services';
import { chargeInWords } from './balances';

/** A supplier's bill with its charges, whether it is open or posted. */
export interface Disputable extends Pick<
  BatchInput,
  'batch' | 'sets' | 'includedTax' | 'gathered'
> {
  exchangeRate: string;
}

export function requireSuppliersBill(batch: BatchRow): void {
  if (batch.supplier === null || !hasInput(batch)) {
    throw conflict(
      'not-a-bill',
      `Batch ${batch.number} is not a supplier's bill, so it has nothing to dispute or credit.`,
    );
  }
}

/** Has the charges that some items of a request are about, and the rest of their sections. */
export async function loadOpenBill(
  db: Database,
  batch: BatchRow,
  items: DisputeTarget[],
): Promise<BatchInput & Disputable> {
  const frame = await loadFrame(db, batch);
  const stoppage = batch.basis === null && (await screenLines(db, batch, frame.sets));
  if (stoppage) throw conflict('not-priced', stoppage.message);

  const { exchangeRate } = frame;
  if (exchangeRate === null)
    throw conflict(
      'not-priced',
      'Key the exchange rate first, as a dispute is in our own currency.',
    );
  const spellings = await spellingsBeside(db, batch, await namesIn(db, frame, items));
  return { ...(await loadBatchInput(db, frame, spellings)), exchangeRate };
}

async function namesIn(
  db: Database,
  { batch, changes }: Frame,
  items: DisputeTarget[],
): Promise<string[]> {
  const lines = items.flatMap((item) => ('line' in item ? lineIdSchema.parse(item.line) : []));
  const problems = items.flatMap((item) => ('problem' in item ? item.problem : []));
  const rows = await query<{ service: string | null }>(
    db,
    sql`SELECT content ->> 'service' AS service FROM problem WHERE batch_id = ${batch.id} AND id = ANY(${problems})
        UNION ALL
        SELECT service FROM jsonb_to_recordset(${json(lines)}) AS wanted ("setId" int, ordinal int),
          line_at("setId", wanted.ordinal) JOIN line_sum USING (set_id, sum_index)`,
  );
  const moved = changes.filter((change) =>
    lines.some(({ setId, ordinal }) => setId === change.setId && ordinal === change.ordinal),
  );

  return [
    ...items.filter((item) => 'chargeType' in item),
    ...rows,
    ...moved.map(({ corrected }) => corrected),
  ].map(spellingOf);
}

/** A service that was unknown when the bill was posted is looked for again. */
export async function loadPostedBill(db: Database, batch: BatchRow): Promise<Disputable> {
  const posted = await loadPostedBatch(db, batch, (await loadOrganisation(db)).currency);
  const charges = posted.charges.filter(({ kind }) => kind === 'charge' || kind === 'withheld');

  const byId = await findServicesById(
    db,
    charges.flatMap(({ serviceId }) => serviceId ?? []),
  );
  const unknown = charges.flatMap(({ serviceId, service }) => (serviceId === null ? service : []));
  const { services: since } = await findServices(
    db,
    Object.assign(new BatchRow(), batch, { status: 'keying' }),
    posted.sets,
    unknown,
  );

  const linesOf = sourceFinder(posted);
  const gathered = charges.flatMap((charge) =>
    gatherOne(
      posted,
      charge,
      byId.get(charge.serviceId ?? '') ?? since.get(charge.service),
      linesOf(charge),
    ),
  );
  return { ...posted, includedTax: batch.includedTax, gathered };
}

/** Finds the charge that a request names, or says that there is none. With no month, the first that `suits`. */
export function namedChargeFinder({ batch, gathered }: Disputable) {
  const find = chargeFinder(gathered);

  return (
    { service, chargeType, forPeriod }: Pick<NewCredit, 'service' | 'chargeType' | 'forPeriod'>,
    field: string,
    suits: (charge: GatheredCharge) => boolean = () => true,
  ) => {
    const name = { service: service ?? '', serviceId: null, chargeType };
    const months = forPeriod
      ? [forPeriod]
      : new Set([batch.period, ...gathered.map((each) => each.forPeriod)]);
    const found = [...months].flatMap((month) => find({ ...name, forPeriod: month }) ?? []);
    const charge = found.find(suits) ?? found[0];

    if (!charge)
      throw invalidField(field, `Batch ${batch.number} has no charge for ${chargeInWords(name)}.`);
    return charge;
  };
}

export const nameOfCharge = ({
  identifier,
  service,
  chargeType,
  forPeriod,
}: GatheredCharge): ChargeName => ({
  service: identifier,
  serviceId: service?.id ?? null,
  chargeType,
  forPeriod,
});

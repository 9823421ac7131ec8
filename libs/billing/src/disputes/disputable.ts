import type { NewCredit } from '@preprocessor/contracts';
import { BatchRow, Database } from '@preprocessor/database';
import { hasInput } from '../batch/has-input';
import { type BatchInput, loadBatchInput } from '../charges/batch-input';
import type { GatheredCharge } from '../charges/gather-charges';
import { loadPostedBatch, sourceFinder } from '../charges/posted-batch';
import { chargeFinder, type ChargeName } from '../charges/withheld';
import { loadLineSets } from '../lines/line-sets';
import { loadOrganisation } from '../organisation';
import { gatherOne } from '../rebills/originals';
import { conflict, invalidField } from '../refusal';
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

export async function loadOpenBill(
  db: Database,
  batch: BatchRow,
): Promise<BatchInput & Disputable> {
  const { exchangeRate, ...input } = await loadBatchInput(
    db,
    batch,
    await loadLineSets(db, batch.id),
  );

  if (input.stoppage) throw conflict('not-priced', input.stoppage.message);
  if (exchangeRate === null)
    throw conflict(
      'not-priced',
      'Key the exchange rate first, as a dispute is in our own currency.',
    );
  return { ...input, exchangeRate };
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

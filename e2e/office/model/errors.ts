import { isBeingReversed, obstaclesToReversal } from './corrected';
import { outstandingOf } from './disputes';
import { isInactive } from './holders';
import { meetsControlTotal, statedInvoices } from './invoices';
import { linesOf } from './lines';
import { sumOf } from './money';
import { hasNewPayers, makesDifference } from './rebills';
import { liveInChain } from './replacements';
import { hasCustomer, isBill, isLive, type Batch, type Charge, type Model } from './state';
import { draftOf } from './posting';
import { hasShrunk } from './withheld';

/** The codes of the errors that the batch has, whether or not someone has overridden them. */
export function errorsOf(model: Model, batch: Batch): string[] {
  const draft = draftOf(model, batch);
  const checks = isBill(batch) ? INPUT_CHECKS : batch.rebills ? REBILL_CHECKS : {};

  return [
    ...Object.keys(checks).filter((code) => checks[code](model, batch, draft)),
    ...(batch.reverses ? obstaclesToReversal(model, batch.reverses) : []),
    ...(draft.entries ? [] : ['negative-usage']),
  ].sort();
}

const isWhollyWithheld = ({ amount, withheld }: Charge) =>
  withheld.length > 0 && sumOf(withheld).eq(amount);

export const unallocatedIn = ({ charges }) =>
  charges.filter((it) => !it.excluded && !hasCustomer(it) && !isWhollyWithheld(it));

const asCompared = (number: string) => number.toUpperCase().replace(/\W/g, '');

const numbersOf = (batch: Batch) =>
  [...statedInvoices(batch), ...(batch.invoice ? [batch.invoice] : [])].map(
    ({ number, since }) => ({ name: asCompared(number), since }),
  );

/** Whether another live batch had one of these things first, or has posted it. */
const isRepeated = (others: Batch[], batch: Batch, thingsOf) =>
  others
    .filter((other) => other !== batch && isLive(other))
    .some((other) =>
      thingsOf(other).some((theirs) =>
        thingsOf(batch).some(
          (ours) => ours.name === theirs.name && (other.posting || theirs.since < ours.since),
        ),
      ),
    );

type Checks = Record<string, (model: Model, batch: Batch, draft) => boolean>;

const REBILL_CHECKS: Checks = {
  'being-reversed': (model, _, { corrected }) => corrected.some((it) => isBeingReversed(model, it)),

  'no-difference': (model, _, { entries, charges }) =>
    entries?.some(makesDifference) === false && !charges.some((it) => hasNewPayers(model, it)),

  'unallocated-service': (_, __, { charges }) => charges.some((it) => !hasCustomer(it)),
};

const INPUT_CHECKS: Checks = {
  'no-lines': (model, batch, { charges }) => linesOf(model, batch).length + charges.length === 0,

  'control-total': (model, batch) => !meetsControlTotal(model, batch),

  'duplicate-file': (model, batch) =>
    batch.type.input !== 'automatic-database' && isRepeated(model.batches, batch, (it) => it.files),

  'duplicate-invoice': (model, batch) => {
    const ofSupplier = model.batches.filter((it) => it.type.supplier === batch.type.supplier);
    return isRepeated(ofSupplier, batch, numbersOf);
  },

  'several-invoices': (_, batch) =>
    new Set(batch.files.flatMap(({ invoices }) => invoices?.[0]?.number ?? [])).size > 1,

  'dispute-unmatched': (_, batch, { charges }) => hasShrunk(batch, charges),

  'dispute-oversettled': (model, { settlements }) =>
    settlements.some(({ dispute }) =>
      sumOf(settlements.filter((it) => it.dispute === dispute)).gt(outstandingOf(model, dispute)),
    ),

  'original-stands': (model, batch) => liveInChain(model, batch).length > 0,

  // A stored charge that was billed for too long is owed a credit, whatever its service's days.
  'inactive-service': ({ setUp }, { type }, { charges }) =>
    charges
      .filter(({ amount }) => type.input !== 'automatic-stored' || amount.gte(0))
      .filter(
        (it) => !it.excluded && (!isWhollyWithheld(it) || it.entries.some(({ pool }) => pool)),
      )
      .some((it) => isInactive(setUp.services[it.service], it.forPeriod)),

  'unallocated-service': (_, __, draft) => unallocatedIn(draft).length > 0,
};

import { Database, type IncludedTax } from '@preprocessor/database';
import { taxRateIn } from '@preprocessor/pricing';
import { type LineGroup, loadLineGroups, settleAmounts } from '../lines/line-groups';
import { findServices, type FoundServices } from '../terms/find-services';
import { loadTerms, type TermsBook } from '../terms/terms';
import type { Frame } from './frame';
import { gatherCharges, type GatheredCharge } from './gather-charges';
import { applyWithheld, type Withheld } from './withheld';

/** Some of a batch's lines, matched to services and summed, before any price is put on them. */
export interface BatchInput extends Frame, FoundServices {
  groups: LineGroup[];
  terms: TermsBook;
  includedTax: IncludedTax | null;
  gathered: GatheredCharge[];
  /** Those of the batch's withholdings that these charges have room for. */
  withheld: Withheld[];
}

/** With no spellings, it holds the whole batch in memory. */
export async function loadBatchInput(
  db: Database,
  frame: Frame,
  spellings?: string[],
): Promise<BatchInput> {
  const { batch, sets, changes, exchangeRate } = frame;
  const input = await matched(
    db,
    frame,
    await loadLineGroups(db, batch, sets, { spellings, changes }),
  );
  const gathered = gatherCharges(batch.period, input.groups, input.services, exchangeRate ?? '0');

  return { ...input, gathered, withheld: applyWithheld(frame, gathered) };
}

/** For a batch that cannot be priced: one group for each set, and no charges. */
export async function loadLumpedInput(db: Database, frame: Frame): Promise<BatchInput> {
  const { batch, sets, changes } = frame;
  const groups = await loadLineGroups(db, batch, sets, { lumped: true, changes });

  return { ...(await matched(db, frame, groups)), gathered: [], withheld: [] };
}

async function matched(db: Database, frame: Frame, groups: LineGroup[]) {
  const { batch, type, sets } = frame;
  for (const group of groups) group.service ??= type.defaultService;

  const found = await findServices(
    db,
    batch,
    sets,
    groups.flatMap(({ service }) => service ?? []),
  );
  const months = [...new Set([batch.period, ...groups.map(({ forPeriod }) => forPeriod)])];
  const terms = await loadTerms(db, months, [...found.services.values()]);

  const free = [...found.services]
    .filter(([, service]) => terms.of(service, batch.period).taxCode === 'FREE')
    .map(([spelled]) => spelled);
  const includedTax = includedTaxOf(frame, free);
  settleAmounts(groups, includedTax, sets);

  return { ...frame, ...found, groups, terms, includedTax };
}

/** `free` holds the spellings of the services that bear no tax. */
export function includedTaxOf(
  { batch, type, sets, taxRates }: Frame,
  free: string[],
): IncludedTax | null {
  if (!sets.some(({ includesTax }) => includesTax)) return null;

  const isDefaultFree = type.defaultService !== null && free.includes(type.defaultService);
  return { rate: taxRateIn(taxRates, batch.period), free: isDefaultFree ? [...free, null] : free };
}

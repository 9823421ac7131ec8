import { EXCHANGE_RATE } from '@preprocessor/contracts';
import type {
  BatchRow,
  BatchTypeRow,
  Database,
  IncludedTax,
  LineSetRow,
} from '@preprocessor/database';
import { batchTypeOf } from '../batch/batch-type-of';
import type { Finding } from '../batch/finding';
import { type Bill, billsOf, controlOf, type MatchedLines } from '../invoices/bills';
import { loadLineGroups, settleAmounts } from '../lines/line-groups';
import { loadOrganisation } from '../organisation';
import { findServices, type FoundServices, type KnownService } from '../terms/find-services';
import { loadTerms, type TermsBook } from '../terms/terms';
import { gatherCharges, type GatheredCharge } from './gather-charges';
import { screenLines } from './screen-lines';
import { applyWithheld, type Withheld } from './withheld';

/** What a batch holds, matched to services and summed, before any price is put on it. */
export interface BatchInput extends MatchedLines, FoundServices {
  type: BatchTypeRow;
  /** Why nothing is gathered or priced, if that is so. The groups are then one for each set. */
  stoppage: Finding | null;
  includedTax: IncludedTax | null;
  gathered: GatheredCharge[];
  withheld: Withheld[];
  bills: Bill[];
  ledgerCurrency: string;
  taxName: string;
  /** Null until it is keyed, for a batch in another currency. */
  exchangeRate: string | null;
}

export async function loadBatchInput(
  db: Database,
  batch: BatchRow,
  sets: LineSetRow[],
): Promise<BatchInput> {
  const type = await batchTypeOf(db, batch);
  const { currency: ledgerCurrency, taxName } = await loadOrganisation(db);

  const stoppage = await screenLines(db, batch, sets);
  const groups = await loadLineGroups(db, batch, sets, { lumped: stoppage !== null });
  for (const group of groups) group.service ??= type.defaultService;

  const { services, inexact } = await findServices(
    db,
    batch,
    sets,
    groups.flatMap(({ service }) => service ?? []),
  );
  const months = [...new Set([batch.period, ...groups.map(({ forPeriod }) => forPeriod)])];
  const terms = await loadTerms(db, months, [...services.values()]);

  const includedTax = sets.some(({ includesTax }) => includesTax)
    ? includedTaxOf(batch, type, services, terms)
    : null;
  settleAmounts(groups, includedTax, sets);

  const currency = type.currency ?? sets.find((set) => set.currency)?.currency ?? ledgerCurrency;
  const exchangeRate = currency === ledgerCurrency ? '1' : (batch.fields[EXCHANGE_RATE] ?? null);
  const control = controlOf(currency, sets, groups);
  const lines = {
    batch,
    type,
    sets,
    stoppage,
    groups,
    services,
    inexact,
    terms,
    includedTax,
    control,
    ledgerCurrency,
    taxName,
    exchangeRate,
  };

  const gathered = stoppage
    ? []
    : gatherCharges(batch.period, groups, services, exchangeRate ?? '0');
  const withheld = stoppage ? [] : await applyWithheld(db, batch, gathered, currency, exchangeRate);

  return { ...lines, bills: billsOf(lines), gathered, withheld };
}

function includedTaxOf(
  { period }: BatchRow,
  { defaultService }: BatchTypeRow,
  services: Map<string, KnownService>,
  terms: TermsBook,
): IncludedTax {
  const free = [...services]
    .filter(([, service]) => terms.of(service, period).taxCode === 'FREE')
    .map(([spelled]) => spelled);
  const isDefaultFree = defaultService !== null && free.includes(defaultService);

  return { rate: terms.taxRateIn(period), free: isDefaultFree ? [...free, null] : free };
}

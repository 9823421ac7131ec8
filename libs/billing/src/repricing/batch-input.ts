import { EXCHANGE_RATE, type Control } from '@preprocessor/contracts';
import type { BatchRow, BatchTypeRow, Database, LineSetRow } from '@preprocessor/database';
import { sum } from '@preprocessor/pricing';
import { batchTypeOf } from '../lifecycle/batch-type-of';
import { loadLineGroups, type LineGroup } from '../lines/line-groups';
import { loadLineSets } from '../lines/line-sets';
import { loadOrganisation } from '../organisation';
import { findServices, type KnownService } from './find-services';
import { amountIn, gatherCharges, type GatheredCharge } from './gather-charges';

/** What a batch holds, matched to services and summed, before any price is put on it. */
export interface BatchInput {
  batch: BatchRow;
  type: BatchTypeRow;
  sets: LineSetRow[];
  groups: LineGroup[];
  services: Map<string, KnownService>;
  gathered: GatheredCharge[];
  control: Control;
  ledgerCurrency: string;
  /** Null until it is keyed, for a batch in another currency. */
  exchangeRate: string | null;
}

export async function loadBatchInput(db: Database, batch: BatchRow): Promise<BatchInput> {
  const type = await batchTypeOf(db, batch);
  const { currency: ledgerCurrency } = await loadOrganisation(db);
  const sets = await loadLineSets(db, batch.id);

  const groups = await loadLineGroups(db, batch.id, sets);
  for (const group of groups) group.service ??= type.defaultService;
  const services = await findServices(
    db,
    batch,
    groups.flatMap(({ service }) => service ?? []),
  );

  const currency = type.currency ?? sets.find((set) => set.currency)?.currency ?? ledgerCurrency;
  const exchangeRate = currency === ledgerCurrency ? '1' : (batch.fields[EXCHANGE_RATE] ?? null);

  return {
    batch,
    type,
    sets,
    groups,
    services,
    ledgerCurrency,
    exchangeRate,
    gathered: gatherCharges(groups, services, exchangeRate ?? '0'),
    control: controlOf(currency, sets, groups),
  };
}

export function controlOf(currency: string, sets: LineSetRow[], groups: LineGroup[]): Control {
  // Adjustments follow the files that they adjust.
  const files = sets.filter(({ kind }) => kind === 'file');
  const deciding = files.length > 0 ? files : sets;
  const linesIncludeTax = deciding.length > 0 && deciding.every(({ includesTax }) => includesTax);

  const tax = sum(linesIncludeTax ? groups.map((group) => group.tax) : []);
  return { currency, linesIncludeTax, linesTotal: amountIn(groups).plus(tax).toFixed() };
}

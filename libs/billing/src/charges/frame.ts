import { EXCHANGE_RATE, type TaxRates } from '@preprocessor/contracts';
import { BatchRow, BatchTypeRow, Database, LineSetRow, query, sql } from '@preprocessor/database';
import { batchTypeOf } from '../batch/batch-type-of';
import { type ChangedLine, loadChangedLines } from '../lines/line-groups';
import { loadLineSets } from '../lines/line-sets';
import { loadOrganisation } from '../organisation';
import { loadWithheld, type Withheld } from './withheld';

/** What holds for all of a batch's lines, and is read once however many sections it has. */
export interface Frame {
  batch: BatchRow;
  type: BatchTypeRow;
  sets: LineSetRow[];
  changes: ChangedLine[];
  /** Its own disputes and credits, before they are set against its charges. */
  withholdings: Withheld[];
  hasContracts: boolean;
  currency: string;
  ledgerCurrency: string;
  /** Null until it is keyed, for a batch in another currency. */
  exchangeRate: string | null;
  taxName: string;
  taxRates: TaxRates;
  timeZone: string;
}

export async function loadFrame(db: Database, batch: BatchRow): Promise<Frame> {
  const type = await batchTypeOf(db, batch);
  const sets = await loadLineSets(db, batch.id);
  const { currency: ledgerCurrency, taxName, taxRates, timeZone } = await loadOrganisation(db);
  const currency = type.currency ?? sets.find((set) => set.currency)?.currency ?? ledgerCurrency;
  const exchangeRate = currency === ledgerCurrency ? '1' : (batch.fields[EXCHANGE_RATE] ?? null);

  return {
    batch,
    type,
    sets,
    changes: sets.some(({ kind }) => kind === 'file') ? await loadChangedLines(db, sets) : [],
    withholdings: await loadWithheld(db, batch),
    hasContracts:
      (
        await query(
          db,
          sql`SELECT FROM contract_rate WHERE supplier = ${batch.supplier} AND active LIMIT 1`,
        )
      ).length > 0,
    currency,
    ledgerCurrency,
    exchangeRate,
    taxName,
    taxRates,
    timeZone,
  };
}

import type { FormatDefinition } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { periodOf, taxRateIn } from '@preprocessor/pricing';
import { dateIn, loadOrganisation } from '../organisation';

/** A format as it reads a month's file: with the month's rate of tax and our clock, unless it has its own. */
export async function formatInMonth(
  db: Database,
  format: FormatDefinition,
  month?: string,
): Promise<FormatDefinition> {
  if (format.kind !== 'table' && format.kind !== 'fixed-width') return format;

  const { taxRates, timeZone } = await loadOrganisation(db);
  return {
    timeZone,
    ...format,
    taxPercent: format.taxPercent ?? taxRateIn(taxRates, month ?? periodOf(dateIn(timeZone))),
  };
}

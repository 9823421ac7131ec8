import type {
  LedgerEntry,
  LedgerFilter,
  LedgerQuery,
  LedgerTotals,
  Page,
} from '@preprocessor/contracts';
import { type Database, queryOne, sql, type Sql } from '@preprocessor/database';
import { fieldColumns, type Sheet } from '@preprocessor/formats';
import { ENTRY_TOTALS } from '../month-end/create-export';
import { everyItem, paged } from '../paging';
import { postedName } from '../periods/posted-names';
import { matching, rangeOf } from './ledger-filter';

/** The entries of which a condition on the row `e` holds, ready to be paged. */
export const entriesWhere = (condition: Sql): Sql => sql`
  SELECT e.id AS "sortKey", e.id, e.batch_id AS batch, e.charge_id AS charge, e.period,
         e.usage_period AS "forPeriod", e.description, e.date_from AS "dateFrom", e.date_to AS "dateTo",
         CASE e.tax_code WHEN 'FREE' THEN 0 ELSE e.tax_rate END AS "taxPercent",
         (SELECT number FROM batch WHERE id = e.batch_id) AS "batchNumber",
         e.customer, ${postedName('customer')} AS "customerName",
         e.service, e.service_id AS "serviceId", ${postedName('service')} AS "serviceName",
         e.cost_centre AS "costCentre", e.charge_type AS "chargeType",
         e.quantity, e.unit, e.cost, e.revenue, e.tax
  FROM ledger_entry e WHERE ${condition}`;

export const listEntries = (db: Database, filter: LedgerQuery): Promise<Page<LedgerEntry>> =>
  paged(db, filter, entriesWhere(matching(filter)));

export const totalEntries = (db: Database, filter: LedgerFilter): Promise<LedgerTotals> =>
  queryOne(db, sql`SELECT ${ENTRY_TOTALS} FROM ledger_entry e WHERE ${matching(filter)}`);

/** Other programs read these by name and by position, so a new column goes at the end. */
export const LEDGER_COLUMNS = fieldColumns<LedgerEntry>(
  // prettier-ignore
  ['batch', 'customer', 'costCentre', 'service', 'chargeType', 'quantity', 'cost', 'revenue', 'tax',
   'unit', 'period', 'batchNumber', 'id', 'forPeriod', 'description', 'dateFrom', 'dateTo', 'taxPercent'],
  ['quantity', 'cost', 'revenue', 'tax', 'taxPercent'],
);

export function ledgerSheet(db: Database, filter: LedgerFilter): Sheet<LedgerEntry> {
  const { from, to } = rangeOf(filter);

  return {
    name: from === to ? `ledger-${from}` : `ledger-${from}-to-${to}`,
    columns: LEDGER_COLUMNS,
    items: everyItem((page) => listEntries(db, { ...filter, ...page })),
  };
}

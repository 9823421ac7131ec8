import type {
  LedgerEntry,
  LedgerFilter,
  LedgerQuery,
  LedgerTotals,
  Page,
} from '@preprocessor/contracts';
import { queryOne, sql, when, type Database } from '@preprocessor/database';
import { everyItem, paged } from '../http/paging';
import { fieldColumns, type Sheet } from '../sheets/sheet';

const matching = ({ period, customer, batch }: LedgerFilter) => sql`
  e.period = ${period}
  AND ${when(customer, sql`e.customer = ${customer}`)}
  AND ${when(batch, sql`e.batch_id = ${batch}`)}`;

export const listEntries = (db: Database, filter: LedgerQuery): Promise<Page<LedgerEntry>> =>
  paged(
    db,
    filter,
    sql`SELECT e.id AS "sortKey", e.id, e.batch_id AS batch, b.number AS "batchNumber",
               e.charge_id AS charge, e.period, e.customer, c.name AS "customerName",
               e.cost_centre AS "costCentre", e.service, e.charge_type AS "chargeType",
               e.quantity, e.unit, e.cost, e.revenue, e.tax
        FROM ledger_entry e
        JOIN batch b ON b.id = e.batch_id
        JOIN customer c ON c.code = e.customer
        WHERE ${matching(filter)}`,
  );

export const totalEntries = (db: Database, filter: LedgerFilter): Promise<LedgerTotals> =>
  queryOne(
    db,
    sql`SELECT count(*)::int AS entries, coalesce(sum(cost), 0.00) AS cost,
               coalesce(sum(revenue), 0.00) AS revenue, coalesce(sum(tax), 0.00) AS tax
        FROM ledger_entry e WHERE ${matching(filter)}`,
  );

/** Other programs read these by name and by position, so a new column goes at the end. */
export const LEDGER_COLUMNS = fieldColumns<LedgerEntry>(
  // prettier-ignore
  ['batch', 'customer', 'costCentre', 'service', 'chargeType', 'quantity', 'cost', 'revenue', 'tax',
   'unit', 'period', 'batchNumber', 'id'],
  ['quantity', 'cost', 'revenue', 'tax'],
);

export const ledgerSheet = (db: Database, filter: LedgerFilter): Sheet<LedgerEntry> => ({
  name: `ledger-${filter.period}`,
  columns: LEDGER_COLUMNS,
  items: everyItem((page) => listEntries(db, { ...filter, ...page })),
});

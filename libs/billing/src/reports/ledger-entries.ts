import {
  type LedgerEntry,
  type LedgerFilter,
  type LedgerQuery,
  type LedgerTotals,
  NO_SUPPLIER,
  type Page,
  type ReportQuery,
  type ReportRow,
} from '@preprocessor/contracts';
import { type Database, query, queryOne, sql, type Sql, when } from '@preprocessor/database';
import { fieldColumns, type Sheet } from '@preprocessor/formats';
import { ENTRY_TOTALS } from '../month-end/create-export';
import { everyItem, paged } from '../paging';
import { postedName } from '../periods/posted-names';

const SUPPLIER = sql`coalesce(b.supplier, ${NO_SUPPLIER})`;

/** A re-bill's entry counts for the supplier of the batch that it corrects. */
const BILLED_BY = sql`coalesce(e.corrects_id, e.batch_id)`;

const matching = ({ period, customer, supplier, serviceType, batch }: LedgerFilter) => sql`
  e.period = ${period}
  AND ${when(customer, sql`e.customer = ${customer}`)}
  AND ${when(serviceType, sql`e.service_type = ${serviceType}`)}
  AND ${when(supplier, sql`${BILLED_BY} IN (SELECT id FROM batch b WHERE ${SUPPLIER} = ${supplier})`)}
  AND ${when(batch, sql`e.batch_id = ${batch}`)}`;

/** The entries of which a condition on the row `e` holds, ready to be paged. */
export const entriesWhere = (condition: Sql): Sql => sql`
  SELECT e.id AS "sortKey", e.id, e.batch_id AS batch, e.charge_id AS charge, e.period,
         e.usage_period AS "forPeriod", e.description, e.date_from AS "dateFrom", e.date_to AS "dateTo",
         CASE e.tax_code WHEN 'FREE' THEN 0 ELSE e.tax_rate END AS "taxPercent",
         (SELECT number FROM batch WHERE id = e.batch_id) AS "batchNumber",
         e.customer, ${postedName('customer')} AS "customerName",
         e.service, ${postedName('service')} AS "serviceName",
         e.cost_centre AS "costCentre", e.charge_type AS "chargeType",
         e.quantity, e.unit, e.cost, e.revenue, e.tax
  FROM ledger_entry e WHERE ${condition}`;

export const listEntries = (db: Database, filter: LedgerQuery): Promise<Page<LedgerEntry>> =>
  paged(db, filter, entriesWhere(matching(filter)));

export const totalEntries = (db: Database, filter: LedgerFilter): Promise<LedgerTotals> =>
  queryOne(db, sql`SELECT ${ENTRY_TOTALS} FROM ledger_entry e WHERE ${matching(filter)}`);

const GROUPINGS: Record<ReportQuery['by'], { code: Sql; names: Sql }> = {
  customer: { code: sql`e.customer`, names: sql`customer` },
  supplier: { code: SUPPLIER, names: sql`supplier` },
  serviceType: { code: sql`e.service_type`, names: sql`service_type` },
};

export function reportOn(db: Database, filter: ReportQuery): Promise<ReportRow[]> {
  const { code, names } = GROUPINGS[filter.by];

  return query(
    db,
    sql`SELECT totals.*, revenue - cost AS margin, coalesce(name, 'Our own services') AS name
        FROM (SELECT ${code} AS code, ${ENTRY_TOTALS}
              FROM ledger_entry e JOIN batch b ON b.id = ${BILLED_BY}
              WHERE ${matching(filter)} GROUP BY 1) AS totals
        LEFT JOIN ${names} USING (code)
        ORDER BY revenue DESC, code`,
  );
}

/** Other programs read these by name and by position, so a new column goes at the end. */
export const LEDGER_COLUMNS = fieldColumns<LedgerEntry>(
  // prettier-ignore
  ['batch', 'customer', 'costCentre', 'service', 'chargeType', 'quantity', 'cost', 'revenue', 'tax',
   'unit', 'period', 'batchNumber', 'id', 'forPeriod', 'description', 'dateFrom', 'dateTo', 'taxPercent'],
  ['quantity', 'cost', 'revenue', 'tax', 'taxPercent'],
);

export const ledgerSheet = (db: Database, filter: LedgerFilter): Sheet<LedgerEntry> => ({
  name: `ledger-${filter.period}`,
  columns: LEDGER_COLUMNS,
  items: everyItem((page) => listEntries(db, { ...filter, ...page })),
});

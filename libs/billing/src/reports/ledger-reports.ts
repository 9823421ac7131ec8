import {
  NO_COST_CENTRE,
  type Page,
  type ReportQuery,
  type ReportRow,
} from '@preprocessor/contracts';
import { type Database, query, sql, type Sql } from '@preprocessor/database';
import { ENTRY_TOTALS } from '../month-end/create-export';
import { onlyPage, pageFrom, readCursor } from '../paging';
import { BILLED_BY, COST_CENTRE, matching, monthOf, SUPPLIER } from './ledger-filter';

interface Grouping {
  /** What an entry `e`, billed by the batch `b`, is added up under. */
  key: Sql;
  /** Selects the name and the detail of `totals.key`. */
  naming: Sql;
  order?: Sql;
}

const nameIn = (table: Sql) =>
  sql`SELECT coalesce((SELECT name FROM ${table} WHERE code = totals.key), 'Our own services'), NULL`;

const monthName = (period: Sql) => sql`to_char(to_date(${period}, 'YYYY-MM'), 'FMMonth YYYY')`;

const groupingsFor = (filter: ReportQuery): Record<ReportQuery['by'], Grouping> => ({
  customer: { key: sql`e.customer`, naming: nameIn(sql`customer`) },
  supplier: { key: SUPPLIER, naming: nameIn(sql`supplier`) },
  serviceType: { key: sql`e.service_type`, naming: nameIn(sql`service_type`) },
  service: {
    key: sql`e.service_id`,
    naming: sql`SELECT identifier, nullif(name, identifier) FROM service WHERE id = totals.key`,
  },
  costCentre: {
    key: COST_CENTRE,
    naming: sql`SELECT coalesce(nullif(totals.key, ${NO_COST_CENTRE}), 'No cost centre'), NULL`,
  },
  month: {
    key: monthOf(filter),
    naming: sql`SELECT ${monthName(sql`totals.key`)}, NULL`,
    order: sql`key`,
  },
  batch: {
    key: sql`e.batch_id`,
    naming: sql`SELECT 'Batch ' || number, t.name || ', ' || ${monthName(sql`period`)}
                FROM batch JOIN batch_type t ON t.code = batch_type WHERE id = totals.key`,
    order: sql`newest DESC`,
  },
});

/** The rows are sums, with no stored order to resume from, so the cursor counts them. */
export async function reportOn(db: Database, filter: ReportQuery): Promise<Page<ReportRow>> {
  const { key, naming, order = sql`revenue DESC, key` } = groupingsFor(filter)[filter.by];
  const { limit } = filter;
  const skipped = Number(readCursor(filter.cursor, /^\d{1,9}$/) ?? 0);

  const rows = await query<ReportRow>(
    db,
    sql`SELECT key::text AS code, name, detail, entries, cost, revenue, tax, revenue - cost AS margin
        FROM (SELECT ${key} AS key, ${ENTRY_TOTALS}, max(e.id) AS newest
              FROM ledger_entry e JOIN batch b ON b.id = ${BILLED_BY}
              WHERE ${matching(filter)} GROUP BY 1
              ORDER BY ${order} OFFSET ${skipped} LIMIT ${limit ? limit + 1 : null}) AS totals,
             LATERAL (${naming}) AS named (name, detail)
        ORDER BY ${order}`,
  );
  return limit ? pageFrom(rows, limit, () => String(skipped + limit)) : onlyPage(rows);
}

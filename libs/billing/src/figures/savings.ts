import {
  type LastMonthQuery,
  type Saving,
  SAVING_KINDS,
  type Savings,
} from '@preprocessor/contracts';
import { type Database, query, queryOne, sql } from '@preprocessor/database';
import { fieldColumns, type Sheet } from '@preprocessor/formats';
import { addMonths, money, periodOf, sum } from '@preprocessor/pricing';
import { dateIn, loadOrganisation } from '../organisation';
import { IS_MEASURED } from './measured';

const MONTHS = 3;
const MOST_SHOWN = 100;

/** A month that is still being billed may have its rentals and not yet its usage, so it is passed over. */
async function lastBilledMonth(db: Database, today: string): Promise<string> {
  const last = addMonths(periodOf(today), -1);
  const { period } = await queryOne<{ period: string | null }>(
    db,
    sql`SELECT max(period) AS period FROM (
          SELECT period FROM batch WHERE live AND period <= ${last}
          GROUP BY period HAVING is_closed(period) OR NOT bool_or(open)) AS billed`,
  );
  return period ?? last;
}

/**
 * A service is unused if it cost money in each of the months, has had no usage since they began,
 * and is metered: it has been billed a measured quantity at some time, even one of zero.
 */
async function findSavings(db: Database, wanted: LastMonthQuery) {
  const today = dateIn((await loadOrganisation(db)).timeZone);
  const to = wanted.to ?? (await lastBilledMonth(db, today));
  const from = addMonths(to, 1 - MONTHS);

  const savings = await query<Saving>(
    db,
    sql`WITH monthly AS (
          SELECT service_id, sum(cost) AS cost, sum(revenue) AS revenue,
                 coalesce(sum(quantity) FILTER (WHERE ${IS_MEASURED}), 0) <> 0 AS used
          FROM ledger_entry e WHERE usage_period BETWEEN ${from} AND ${to}
          GROUP BY service_id, usage_period
        ), billed AS (
          SELECT s.*, totals.*
          FROM (SELECT service_id, sum(cost) AS cost, sum(revenue) AS revenue, bool_or(used) AS used,
                       count(*) FILTER (WHERE cost > 0) = ${MONTHS} AS paid
                FROM monthly GROUP BY service_id) AS totals
          JOIN service s ON s.id = service_id
          WHERE active_to IS NULL OR active_to >= ${today}
        )
        SELECT kind, id AS "serviceId", identifier AS service, name AS "serviceName",
               (SELECT name FROM supplier WHERE code = billed.supplier) AS "supplierName",
               "lastUsed", cost, revenue, "atStake"
        FROM billed,
             LATERAL (SELECT max(usage_period) FILTER (WHERE quantity <> 0) AS "lastUsed", count(*) > 0 AS metered
                      FROM (SELECT usage_period, sum(quantity) AS quantity FROM ledger_entry e
                            WHERE e.service_id = billed.id AND ${IS_MEASURED} GROUP BY 1) AS months) AS history,
             LATERAL (VALUES
               ('unused', cost, paid AND metered AND coalesce("lastUsed" < ${from}, TRUE)),
               ('below-cost', cost - revenue, cost > 0 AND revenue < cost)) AS kinds (kind, "atStake", applies)
        -- The first test spares most services the look at their history.
        WHERE (paid AND NOT used OR revenue < cost) AND applies
        ORDER BY kind DESC, "atStake" DESC, identifier`,
  );
  return { from, to, savings };
}

export async function savingsOf(db: Database, wanted: LastMonthQuery): Promise<Savings> {
  const { from, to, savings } = await findSavings(db, wanted);

  const lists = SAVING_KINDS.map((kind) => {
    const own = savings.filter((saving) => saving.kind === kind);
    const atStake = money(sum(own.map((saving) => saving.atStake)));
    return { kind, services: own.length, atStake, items: own.slice(0, MOST_SHOWN) };
  });
  return { from, to, lists };
}

export async function savingsSheet(db: Database, wanted: LastMonthQuery): Promise<Sheet<Saving>> {
  const { from, to, savings } = await findSavings(db, wanted);

  return {
    name: `savings-${from}-to-${to}`,
    columns: fieldColumns<Saving>(
      ['kind', 'service', 'serviceName', 'supplierName', 'lastUsed', 'cost', 'revenue', 'atStake'],
      ['cost', 'revenue', 'atStake'],
    ),
    items: savings,
  };
}

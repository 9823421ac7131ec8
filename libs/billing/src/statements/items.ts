import { type Database, query, sql, type Sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { IN_CUSTOMERS_POOL } from '../charges/pools';
import { postedName } from '../periods/posted-names';
import { type Usage, USAGE } from './bands';
import { standingWords } from './standing-words';
import { entriesOn, type Statement } from './statement';

/** What a statement's entries net to, for one service, month, charge type and cost centre. */
export interface Item extends Usage {
  serviceId: string;
  service: string;
  serviceName: string;
  forPeriod: string;
  chargeType: string;
  costCentre: string | null;
  descriptions: string[];
  dateFrom: string | null;
  dateTo: string | null;
  quantity: string | null;
  unit: string | null;
  percent: string | null;
  /** The service changed hands in the month. */
  moved: boolean;
  pooled: boolean;
  /** It changes an amount that was charged before. */
  adjusts: boolean;
  tax: string;
}

const SERVICES_AT_ONCE = 200;

/** Each service's items, with the statement's own month first. Those that net to nothing are left out. */
export async function* itemsByService(
  db: Database,
  statement: Statement,
): AsyncGenerator<[Item, ...Item[]]> {
  const services = await query<{ id: string }>(
    db,
    sql`SELECT service_id AS id FROM ${entriesOn(statement)} e
        GROUP BY service_id ORDER BY min(service COLLATE "C"), service_id`,
  );

  while (services.length > 0) {
    const ids = services.splice(0, SERVICES_AT_ONCE).map(({ id }) => id);
    const items = await itemsOf(db, statement, ids);

    for (const item of items) item.descriptions = standingWords(item.descriptions);
    yield* groupBy(items, ({ serviceId }) => serviceId).values();
  }
}

/** Entries that say what an item is. The rest only move its amount. */
const TELLS = sql`NOT undone AND kind <> 'true-up' AND (revenue <> 0 OR lines <> 0)`;
const MOVED = sql`terms -> 'tenures' IS NOT NULL`;

const latest = (value: Sql) => sql`(array_agg(${value} ORDER BY id DESC))[1]`;

const HAS_CHANGED_LINE = sql`EXISTS (
  SELECT FROM jsonb_array_elements(sources::jsonb -> 'sums') AS pair
  JOIN line_change x ON x.set_id = (pair ->> 0)::int
  JOIN line_at(x.set_id, x.ordinal) l ON l.sum_index = (pair ->> 1)::int)`;

/** A charge's description is left out where it may be of another's days, or of an excluded line. */
const descriptionsOf = (kinds: string[]) => sql`
  array_agg(DISTINCT description COLLATE "C") FILTER (
    WHERE ${TELLS} AND NOT ${MOVED} AND description IS NOT NULL AND kind = ANY(${kinds})
      AND NOT ${HAS_CHANGED_LINE})`;

const itemsOf = (db: Database, statement: Statement, serviceIds: string[]) =>
  query<Item>(
    db,
    sql`SELECT service_id AS "serviceId", ${latest(sql`service`)} AS service,
               ${latest(postedName('service'))} AS "serviceName",
               usage_period AS "forPeriod", charge_type AS "chargeType", cost_centre AS "costCentre",
               coalesce(${descriptionsOf(['charge', 'dispute'])},
                        ${descriptionsOf(['reversal'])}, '{}') AS descriptions,
               min(date_from) FILTER (WHERE ${TELLS}) AS "dateFrom",
               max(date_to) FILTER (WHERE ${TELLS}) AS "dateTo",
               CASE WHEN count(DISTINCT unit) FILTER (WHERE NOT undone) < 2
                    THEN sum(quantity) FILTER (WHERE NOT undone) END AS quantity,
               min(unit) FILTER (WHERE NOT undone) AS unit,
               (array_agg(percent::text ORDER BY id DESC) FILTER (WHERE ${TELLS}))[1] AS percent,
               bool_or(${TELLS} AND ${MOVED}) AS moved,
               coalesce(bool_or(NOT undone AND ${IN_CUSTOMERS_POOL}), false) AS pooled,
               bool_or(NOT undone AND kind <> 'charge') OR bool_and(undone) AS adjusts,
               sum(tax) AS tax, ${USAGE}
        FROM ${entriesOn(statement)} e WHERE service_id = ANY(${serviceIds})
        GROUP BY service_id, usage_period, charge_type, cost_centre
        HAVING sum(revenue) <> 0 OR sum(tax) <> 0
        ORDER BY array_position(${serviceIds}::uuid[], service_id),
                 usage_period <> ${statement.period}, usage_period,
                 charge_type COLLATE "C", cost_centre COLLATE "C"`,
  );

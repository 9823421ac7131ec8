import type { Figures, FigureSubject, LastMonthQuery } from '@preprocessor/contracts';
import { type Database, inSnapshot, query, sql } from '@preprocessor/database';
import { addMonths, decimal, groupBy, money, periodOf, sum } from '@preprocessor/pricing';
import { ENTRY_TOTALS } from '../month-end/create-export';
import { dateIn, loadOrganisation } from '../organisation';
import { found } from '../refusal';
import { inAnyMonth } from '../reports/ledger-filter';
import { loadDisputes } from '../views/dispute-list';
import { IS_MEASURED } from './measured';
import { SUBJECTS } from './subjects';

const MONTHS = 12;
const SPANS = [3, 6, MONTHS];

/** A month's entries of one charge type and unit. Those with no measured usage have no unit. */
interface Sum {
  period: string;
  chargeType: string;
  unit: string | null;
  quantity: string;
  entries: number;
  cost: string;
  revenue: string;
}

/**
 * An amount counts in the month that it is for, so a correction mends that month and makes no spike
 * in a later one. Unless `to` is given, the months end at the last so far that has an entry.
 */
export const figuresOf = (
  db: Database,
  kind: FigureSubject,
  key: string,
  wanted: LastMonthQuery,
): Promise<Figures> =>
  inSnapshot(db, async (tx) => {
    const { noun, naming, entries, disputes } = SUBJECTS[kind](key);
    const named = found((await query<Pick<Figures, 'name' | 'detail'>>(tx, naming))[0], noun);
    const latest = wanted.to ?? periodOf(dateIn((await loadOrganisation(tx)).timeZone));

    const sums = await query<Sum>(
      tx,
      sql`SELECT usage_period AS period, charge_type AS "chargeType",
                 CASE WHEN ${IS_MEASURED} THEN unit END AS unit,
                 coalesce(sum(quantity), 0) AS quantity, ${ENTRY_TOTALS}
          FROM ledger_entry e WHERE usage_period <= ${latest} AND ${inAnyMonth(entries)}
          GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`,
    );

    const to = wanted.to ?? sums.at(-1)?.period ?? latest;
    const from = addMonths(to, 1 - MONTHS);
    const periods = Array.from({ length: MONTHS }, (_, index) => addMonths(from, index));
    const since = (first: string) => sums.filter(({ period }) => period >= first);

    return {
      ...named,
      from,
      to,
      months: periods.map((period) => ({
        period,
        ...totalOf(sums.filter((each) => each.period === period)),
      })),
      spans: SPANS.map((months) => {
        const first = addMonths(to, 1 - months);
        return { months, from: first, to, ...totalOf(since(first)) };
      }),
      usage: usageIn(since(from), periods),
      disputes: await loadDisputes(
        tx,
        sql`${disputes} AND (d.status IN ('pending', 'open')
                             OR d.status = 'settled' AND d.for_period BETWEEN ${from} AND ${to})`,
      ),
    };
  });

function totalOf(sums: Sum[]) {
  const cost = sum(sums.map((each) => each.cost));
  const revenue = sum(sums.map((each) => each.revenue));

  return {
    entries: sums.reduce((count, { entries }) => count + entries, 0),
    cost: money(cost),
    revenue: money(revenue),
    margin: money(revenue.minus(cost)),
  };
}

/** Charge types stay apart, since two may bill the same kilowatt-hours. What earns most is first. */
function usageIn(sums: Sum[], periods: string[]): Figures['usage'] {
  const measured = sums.flatMap(({ unit, ...rest }) => (unit === null ? [] : { ...rest, unit }));

  return [
    ...groupBy(measured, ({ chargeType, unit }) => JSON.stringify([chargeType, unit])).values(),
  ]
    .sort((a, b) => decimal(totalOf(b).revenue).cmp(totalOf(a).revenue))
    .map((own) => ({
      chargeType: own[0].chargeType,
      unit: own[0].unit,
      quantities: periods.map(
        (month) => own.find(({ period }) => period === month)?.quantity ?? null,
      ),
    }));
}

import { isManual } from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import { dateName, groupBy, money, negated, periodName } from '@preprocessor/pricing';
import { amountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';
import { daysAllowedIn } from '../sections/tally';
import type { Check } from './check';

/** Left out are manual invoices, whose dates have their own check, and catch-ups of stored charges. */
export const datesOutsidePeriod: Check = async (facts) => {
  const {
    db,
    batch,
    tally: { straying },
    changes,
    exchangeRate,
  } = facts;
  // The sums say which files are worth looking at, and usually there are none.
  if (straying.length === 0 || isManual(batch.input) || batch.input === 'automatic-stored')
    return [];

  const changed = changes
    .filter(({ setId }) => straying.includes(setId))
    .flatMap(({ action, corrected, ...read }) => [
      { date: read.date, lines: -1, amount: negated(read.amount) },
      ...(action === 'exclude'
        ? []
        : [
            {
              date: corrected.date ?? read.date,
              lines: 1,
              amount: corrected.amount ?? read.amount,
            },
          ]),
    ]);
  const { first, last } = daysAllowedIn(facts);
  const outside = [
    ...groupBy([...(await loadDays(db, straying)), ...changed], ({ date }) => date ?? first),
  ].filter(([date, own]) => (date < first || date > last) && linesIn(own) > 0);

  const [from, ...later] = outside.map(([date]) => date).sort();
  if (!from) return [];

  const to = later.at(-1);
  const lines = outside.flatMap(([, own]) => own);
  const dates = to ? `from ${dateName(from)} to ${dateName(to)}` : `on ${dateName(from)}`;

  return [
    {
      severity: 'warning',
      code: 'dates-outside-period',
      message: `${counted(linesIn(lines), 'line is', 'lines are')} dated outside ${periodName(batch.period)}, ${dates}.`,
      count: linesIn(lines),
      amount: money(amountIn(lines).times(exchangeRate ?? '0')),
    },
  ];
};

/** Lines are never rewritten, so a set's are counted only once. */
const loadDays = (db: Database, setIds: number[]) =>
  query<{ date: string | null; lines: number; amount: string }>(
    db,
    sql`WITH counted AS (
          INSERT INTO line_day
          SELECT set_id, date, count(*), sum(amount) FROM line
          WHERE date IS NOT NULL AND set_id = ANY(ARRAY(
            SELECT unnest(${setIds}::int[]) EXCEPT SELECT set_id FROM line_day WHERE set_id = ANY(${setIds})))
          GROUP BY set_id, date RETURNING date, lines, amount)
        SELECT * FROM counted
        UNION ALL SELECT date, lines, amount FROM line_day WHERE set_id = ANY(${setIds})`,
  );

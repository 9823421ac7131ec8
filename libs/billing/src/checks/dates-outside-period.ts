import { isManual } from '@preprocessor/contracts';
import { query, sql } from '@preprocessor/database';
import {
  addDays,
  dateName,
  decimal,
  firstDay,
  lastDay,
  money,
  periodName,
} from '@preprocessor/pricing';
import { counted } from '../phrases';
import type { Check } from './check';

/** Left out are manual invoices, whose dates have their own check, and catch-ups of stored charges. */
export const datesOutsidePeriod: Check = async ({ db, batch, type, groups, exchangeRate }) => {
  const first = addDays(firstDay(batch.period), -type.checks.graceDays);
  const last = addDays(lastDay(batch.period), type.checks.graceDays);

  // The sums say which files are worth looking at, and usually there are none.
  const straying = groups.filter(
    ({ firstDate, lastDate }) => (firstDate ?? first) < first || (lastDate ?? last) > last,
  );
  if (straying.length === 0 || isManual(batch.input) || batch.input === 'automatic-stored')
    return [];

  const [outside] = await query<{ count: number; amount: string; from: string; to: string }>(
    db,
    sql`SELECT count(*)::int, sum(amount) AS amount, min(date) AS "from", max(date) AS "to"
        FROM (SELECT coalesce((corrected ->> 'date')::date, date) AS date,
                     coalesce((corrected ->> 'amount')::numeric, amount) AS amount
              FROM line LEFT JOIN line_change USING (set_id, ordinal)
              WHERE set_id = ANY(${[...new Set(straying.map(({ setId }) => setId))]})
                AND action IS DISTINCT FROM 'exclude') AS dated
        WHERE date NOT BETWEEN ${first} AND ${last}
        HAVING count(*) > 0`,
  );
  if (!outside) return [];

  const { count, amount, from, to } = outside;
  const dates = from === to ? `on ${dateName(from)}` : `from ${dateName(from)} to ${dateName(to)}`;
  return [
    {
      severity: 'warning',
      code: 'dates-outside-period',
      message: `${counted(count, 'line is', 'lines are')} dated outside ${periodName(batch.period)}, ${dates}.`,
      count,
      amount: money(decimal(amount).times(exchangeRate ?? '0')),
    },
  ];
};

import { type BatchRow, type Database, json, query, sql } from '@preprocessor/database';
import { dateName, groupBy, money } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { amountIn } from '../lines/line-totals';
import { counted } from '../phrases';
import type { KnownService } from '../terms/find-services';
import type { Check, SectionFacts } from './check';
import { inactivityIn, isStoredCredit } from './inactive-service';

interface Stray {
  count: number;
  amount: string;
}

/** A service with no active day in the whole month has an error of its own. */
export const outsideActiveDays: Check<SectionFacts> = async ({
  db,
  batch,
  gathered,
  exchangeRate,
}) => {
  const suspects = gathered
    .filter(
      ({ service, groups }) => service && groups.some((group) => reachesOutside(group, service)),
    )
    .flatMap(({ service, forPeriod, groups }) => {
      if (!service || inactivityIn(service, forPeriod)) return [];

      return groups
        .filter((group) => reachesOutside(group, service) && !isStoredCredit(batch, group))
        .map((group) => ({ group, service }));
    });
  const counts = await countStrayLines(
    db,
    suspects.filter(({ group }) => isSumOfFile(batch, group)),
  );

  return [...groupBy(suspects, ({ service }) => service.id)].flatMap(([serviceId, own]) => {
    const [{ service }] = own;
    const strays: Stray[] = [
      ...(counts.get(serviceId) ?? []),
      ...own
        .filter(({ group }) => !isSumOfFile(batch, group))
        .map(({ group }) => ({ count: group.lines, amount: group.amount })),
    ];
    const count = strays.reduce((total, stray) => total + stray.count, 0);
    if (count === 0) return [];

    const { identifier, activeFrom, activeTo } = service;
    const days = `from ${dateName(activeFrom)}${activeTo ? ` to ${dateName(activeTo)}` : ''}`;
    return {
      severity: 'warning',
      code: 'outside-active-days',
      key: serviceId,
      message: `${identifier} is active ${days}, and ${counted(count, 'line is', 'lines are')} dated outside those days.`,
      service: identifier,
      serviceId,
      count,
      amount: money(amountIn(strays).times(exchangeRate ?? '0')),
    };
  });
};

const reachesOutside = (
  { firstDate, lastDate }: LineGroup,
  { activeFrom, activeTo }: KnownService,
) =>
  (firstDate !== null && firstDate < activeFrom) ||
  (lastDate !== null && activeTo !== null && lastDate > activeTo);

const isSumOfFile = ({ input }: BatchRow, { ordinal }: LineGroup) =>
  ordinal === null && input !== 'automatic-stored';

/** A sum knows only its first and last day, so its lines are looked up. */
async function countStrayLines(db: Database, sums: { group: LineGroup; service: KnownService }[]) {
  const wanted = sums.map(({ group, service }) => ({
    set_id: group.setId,
    sum_index: group.sumIndex,
    id: service.id,
  }));

  const rows =
    wanted.length === 0
      ? []
      : await query<Stray & { id: string }>(
          db,
          sql`SELECT id, count(*)::int, sum(amount) AS amount
        FROM jsonb_to_recordset(${json(wanted)}) AS wanted (set_id int, sum_index int, id uuid)
        JOIN service USING (id)
        JOIN line_location place USING (set_id, sum_index),
             unnest(ordinals) AS nth, line_at(place.set_id, nth) l
        WHERE (date < active_from OR date > active_to)
          AND NOT EXISTS (SELECT FROM line_change WHERE set_id = l.set_id AND ordinal = nth)
        GROUP BY id`,
        );
  return groupBy(rows, ({ id }) => id);
}

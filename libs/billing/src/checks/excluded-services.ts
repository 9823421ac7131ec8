import { query, sql } from '@preprocessor/database';
import { groupBy, money } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { amountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';
import type { Check } from './check';

const MOST_LISTED = 1000;

/** The approver must see what was billed to us and will not be charged on. */
export const excludedServices: Check = async ({ db, batch, groups, exchangeRate }) => {
  const excluded = groupBy(
    groups.filter((group) => group.excluded),
    ({ service }) => service,
  );
  if (excluded.size === 0) return [];

  const exclusions = await query<{ identifier: string; reason: string; name: string }>(
    db,
    sql`SELECT identifier, reason, name FROM service_exclusion JOIN app_user u ON u.id = user_id
        WHERE batch_id = ${batch.id} ORDER BY identifier`,
  );

  const applied = exclusions.filter(({ identifier }) => excluded.has(identifier));

  const listed = applied.slice(0, MOST_LISTED).map(({ identifier, reason, name }): Finding => {
    const lines = excluded.get(identifier) ?? [];

    return {
      severity: 'warning',
      code: 'service-excluded',
      key: identifier,
      message: `${name} excluded ${identifier} (${counted(linesIn(lines), 'line')}): ${reason}`,
      service: identifier,
      count: linesIn(lines),
      amount: money(amountIn(lines).times(exchangeRate ?? '0')),
    };
  });
  if (applied.length <= MOST_LISTED) return listed;

  const rest = applied
    .slice(MOST_LISTED)
    .flatMap(({ identifier }) => excluded.get(identifier) ?? []);
  return [
    ...listed,
    {
      severity: 'warning',
      code: 'service-excluded',
      message: `Also excluded: ${counted(applied.length - MOST_LISTED, 'more service')} (${counted(linesIn(rest), 'line')}).`,
      count: linesIn(rest),
      amount: money(amountIn(rest).times(exchangeRate ?? '0')),
    },
  ];
};

import { query, sql } from '@preprocessor/database';
import { groupBy, money } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { amountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';
import type { Check, SectionFacts } from './check';

/** The approver must see what was billed to us and will not be charged on. */
export const excludedServices: Check<SectionFacts> = async ({
  db,
  batch,
  groups,
  exchangeRate,
}) => {
  const excluded = groupBy(
    groups.filter((group) => group.excluded),
    ({ service }) => service,
  );
  if (excluded.size === 0) return [];

  const exclusions = await query<{ identifier: string; reason: string; name: string }>(
    db,
    sql`SELECT identifier, reason, name FROM service_exclusion JOIN app_user u ON u.id = user_id
        WHERE batch_id = ${batch.id} AND identifier = ANY(${[...excluded.keys()]}) ORDER BY identifier`,
  );

  return exclusions.map(({ identifier, reason, name }): Finding => {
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
};

import { query, sql } from '@preprocessor/database';
import { groupBy, money } from '@preprocessor/pricing';
import { counted } from '../phrases';
import { amountIn, linesIn } from '../repricing/gather-charges';
import type { Check } from './check';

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

  return exclusions.flatMap(({ identifier, reason, name }) => {
    const lines = excluded.get(identifier);
    if (!lines) return [];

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

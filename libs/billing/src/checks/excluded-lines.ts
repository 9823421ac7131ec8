import { query, sql } from '@preprocessor/database';
import { decimal, money } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check } from './check';

/** Like an excluded service, each is cost that the approver is asked to write off. */
export const excludedLines: Check = async ({ db, sets, groups, services, exchangeRate }) => {
  const excluded = groups.filter(({ change }) => change?.action === 'exclude');
  if (excluded.length === 0) return [];

  const changes = await query<{ line: string; reason: string; name: string }>(
    db,
    sql`SELECT set_id || ' ' || ordinal AS line, reason, name
        FROM line_change JOIN app_user u ON u.id = user_id
        WHERE set_id = ANY(${sets.map(({ id }) => id)}) AND action = 'exclude'`,
  );
  const byLine = new Map(changes.map((change) => [change.line, change]));

  return excluded.flatMap(({ setId, ordinal, firstRow: row, service, amount }) => {
    const change = byLine.get(`${setId} ${ordinal ?? 0}`);
    const file = sets.find(({ id }) => id === setId)?.name ?? '';
    if (!change) return [];

    return {
      severity: 'warning',
      code: 'line-excluded',
      key: change.line,
      message: `${change.name} excluded row ${row} of ${file}: ${change.reason}`,
      file,
      row,
      service,
      serviceId: services.get(service ?? '')?.id ?? null,
      count: 1,
      amount: money(decimal(amount).times(exchangeRate ?? '0')),
    };
  });
};

export const keptLines: Check = ({ sets, groups, services, exchangeRate }) => {
  const set = sets.find(({ kind }) => kind === 'keyed');
  const kept = groups.filter(
    ({ setId, firstRow }) => setId === set?.id && set.keyedLines?.[firstRow - 1]?.keptFromCustomer,
  );

  return kept.map(({ firstRow: row, service, amount }) => ({
    severity: 'warning',
    code: 'line-kept',
    key: String(row),
    message: `Keyed line ${row}, of ${amountText(amount)}${service ? ` for ${service}` : ''}, is kept from the customer.`,
    row,
    service,
    serviceId: services.get(service ?? '')?.id ?? null,
    count: 1,
    amount: money(decimal(amount).times(exchangeRate ?? '0')),
  }));
};

import { decimal, money } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

/** Like an excluded service, each is cost that the approver is asked to write off. */
export const excludedLines: Check<SectionFacts> = ({ sets, groups, services, exchangeRate }) =>
  groups.flatMap(({ setId, ordinal, firstRow: row, service, amount, change }) => {
    if (change?.action !== 'exclude') return [];

    const file = sets.find(({ id }) => id === setId)?.name ?? '';

    return {
      severity: 'warning',
      code: 'line-excluded',
      key: `${setId} ${ordinal ?? 0}`,
      message: `${change.by} excluded row ${row} of ${file}: ${change.reason}`,
      file,
      row,
      service,
      serviceId: services.get(service ?? '')?.id ?? null,
      count: 1,
      amount: money(decimal(amount).times(exchangeRate ?? '0')),
    };
  });

export const keptLines: Check<SectionFacts> = ({ sets, groups, services, exchangeRate }) => {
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

import type { BatchType } from '../cast';
import { monthAfter } from './months';
import type { Accrual, Batch, Model } from './state';

// When an accrual stands and reverses, from docs/supervisors.md.

export const accrualsOf = (model: Model, type: BatchType, month: string) =>
  model.accruals.filter((it) => it.type === type && it.month === month);

export function firstOpenAfter(model: Model, period: string): string {
  const next = monthAfter(period);
  return model.closed.has(next) ? firstOpenAfter(model, next) : next;
}

/** The first bill for its month brings its reversal forward, unless that lies in a closed period. */
export function reverseByBill(model: Model, { type, period, posting }: Batch) {
  // A later run of stored charges is the bill of each month that it catches up.
  const months = new Set([period, ...posting.charges.map((it) => it.forPeriod)]);
  const accruals = [...months].flatMap((month) => accrualsOf(model, type, month));

  for (const accrual of accruals.filter((it) => !it.billed)) {
    accrual.billed = true;
    if (model.closed.has(accrual.reversesIn) || posting.period >= accrual.reversesIn) continue;

    accrual.reversesIn = [accrual.period, posting.period].sort().at(-1);
    model.count('an accrual is reversed by its bill');
  }
}

export const periodsOf = ({ period, reversesIn }: Accrual) => [period, reversesIn];

/** What accruals put in a period's journal, as debits. */
export const accrualLines = (model: Model, period: string) =>
  model.accruals.flatMap(({ cost, revenue, ...accrual }) => {
    const sign = Number(accrual.period === period) - Number(accrual.reversesIn === period);
    return [
      ['cost', cost.times(sign)],
      ['accrued-cost', cost.times(-sign)],
      ['accrued-revenue', revenue.times(sign)],
      ['revenue', revenue.times(-sign)],
    ];
  });

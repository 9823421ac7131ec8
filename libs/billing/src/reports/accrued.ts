import { mapRead, type Read, rowsOf, sql } from '@preprocessor/database';
import { decimal, type Decimal, periodName, sum } from '@preprocessor/pricing';
import type { ChartOfAccounts } from '../periods/accounts';
import type { Posting } from './posting';

/** An accrual that is made in a period, or reversed in it. One that is both has two. */
export interface AccrualMovement {
  id: string;
  number: number;
  batchType: string;
  name: string;
  /** The month whose bill it stands in for. */
  period: string;
  isReversal: boolean;
  /** By service type, and negative in a reversal. */
  parts: { code: string; name: string; cost: Decimal; revenue: Decimal }[];
}

type Stored = Omit<AccrualMovement, 'parts'> & {
  parts: Record<'code' | 'name' | 'cost' | 'revenue', string>[];
};

export function accrualMovementsIn(period: string): Read<AccrualMovement[]> {
  const stored = rowsOf<Stored>(
    sql`SELECT id, number, batch_type AS "batchType", name, period, parts, "isReversal"
        FROM accrual JOIN batch ON id = batch_id,
        LATERAL (VALUES (posted_period, false), (reverses_in, true)) AS movement (made_in, "isReversal")
        WHERE made_in = ${period} ORDER BY number, "isReversal"`,
  );

  return mapRead(stored, (rows) =>
    rows.map(({ parts, ...row }) => {
      const signed = (amount: string) => (row.isReversal ? decimal(amount).neg() : decimal(amount));
      return {
        ...row,
        parts: parts.map((it) => ({ ...it, cost: signed(it.cost), revenue: signed(it.revenue) })),
      };
    }),
  );
}

export const accruedIn = (movements: AccrualMovement[], measure: 'cost' | 'revenue'): Decimal =>
  sum(movements.flatMap(({ parts }) => parts.map((part) => part[measure])));

/** Cost against a liability, and revenue against an asset. Nothing is payable, receivable or taxed. */
export function accrualPostings(movement: AccrualMovement, accounts: ChartOfAccounts): Posting[] {
  const { name, period, isReversal, parts } = movement;
  const what = `${isReversal ? 'Accrual reversed' : 'Accrued'}: ${name}, ${periodName(period)}`;

  return [
    ...parts.map((it): Posting => [
      'cost',
      accounts.byServiceType[it.code]?.cost ?? accounts.cost,
      `${what}: ${it.name}`,
      it.cost,
    ]),
    ['accrued-cost', accounts.accruedCost, what, accruedIn([movement], 'cost').neg()],
    ['accrued-revenue', accounts.accruedRevenue, what, accruedIn([movement], 'revenue')],
    ...parts.map((it): Posting => [
      'revenue',
      accounts.byServiceType[it.code]?.revenue ?? accounts.revenue,
      `${what}: ${it.name}`,
      it.revenue.neg(),
    ]),
  ];
}

import { decimal, type Decimal, sum, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from './line-groups';

export const linesIn = (groups: readonly { lines: number }[]): number =>
  groups.reduce((count, { lines }) => count + lines, 0);

export const amountIn = (groups: readonly { amount: string | Decimal }[]): Decimal =>
  sum(groups.map(({ amount }) => amount));

/** In the ledger's currency, and not rounded (billing rule 12). */
export const convertedAmountIn = (
  groups: readonly Pick<LineGroup, 'amount' | 'exchangeRate'>[],
  batchRate: string,
): Decimal =>
  sum(
    groups.map(({ amount, exchangeRate }) => {
      const rate = exchangeRate ?? batchRate;
      return rate === '1' ? amount : decimal(amount).times(rate);
    }),
  );

export const quantityIn = (groups: LineGroup[]): Decimal =>
  sum(groups.map(({ quantity }) => quantity ?? ZERO));

export const taxIn = (groups: readonly { tax: string }[]): Decimal =>
  sum(groups.map(({ tax }) => tax));

import { type Decimal, decimal, sum, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from './line-groups';

export const linesIn = (groups: readonly { lines: number }[]): number =>
  groups.reduce((count, { lines }) => count + lines, 0);

export const amountIn = (groups: readonly { amount: string | Decimal }[]): Decimal =>
  sum(groups.map(({ amount }) => amount));

/** In the ledger's currency, and not rounded (billing rule 12). */
export const convertedAmountIn = (groups: LineGroup[], batchRate: string): Decimal =>
  sum(
    groups.map(({ amount, exchangeRate }) => {
      const rate = exchangeRate ?? batchRate;
      return rate === '1' ? amount : decimal(amount).times(rate);
    }),
  );

export const quantityIn = (groups: LineGroup[]): Decimal =>
  sum(groups.map(({ quantity }) => quantity ?? ZERO));

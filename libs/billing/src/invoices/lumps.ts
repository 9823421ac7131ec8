import { LineSetRow } from '@preprocessor/database';
import {
  decimal,
  type Decimal,
  groupBy,
  percentOf,
  sum,
  taxPercentOf,
} from '@preprocessor/pricing';
import { taxPercentIn } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
import { amountIn, linesIn, taxIn } from '../lines/line-totals';
import type { KnownService } from '../terms/find-services';
import type { TermsBook } from '../terms/terms';

/** A set's lines that are converted and taxed alike. The invoice's checks need no more of them. */
export interface Lump extends Pick<
  LineGroup,
  'setId' | 'exchangeRate' | 'lines' | 'amount' | 'tax'
> {
  /** The tax that they should bear, by their services' tax codes. */
  taxPercent: string;
}

export function lumpsOf(
  groups: LineGroup[],
  sets: LineSetRow[],
  services: Map<string, KnownService>,
  terms: TermsBook,
): Lump[] {
  const percents = new Map(sets.map((set) => [set.id, taxPercentIn(set, sets)]));

  return joinLumps(
    groups.map(({ service: spelled, forPeriod, setId, exchangeRate, lines, amount, tax }) => {
      const service = services.get(spelled ?? '');
      const { taxCode = 'GST', taxRate = terms.taxRateIn(forPeriod) } =
        (service && terms.of(service, forPeriod)) ?? {};
      const taxPercent = taxPercentOf(taxCode, percents.get(setId) ?? taxRate);

      return { setId, exchangeRate, lines, amount, tax, taxPercent };
    }),
  );
}

/** A set has one exchange rate. */
export const joinLumps = (lumps: Lump[]): Lump[] =>
  [...groupBy(lumps, ({ setId, taxPercent }) => `${setId} ${taxPercent}`).values()].map(
    (alike) => ({
      ...alike[0],
      lines: linesIn(alike),
      amount: amountIn(alike).toFixed(),
      tax: taxIn(alike).toFixed(),
    }),
  );

/** Not rounded. */
export const taxDueOn = (lumps: Lump[]): Decimal =>
  sum(lumps.map(({ amount, taxPercent }) => percentOf(decimal(amount), taxPercent)));

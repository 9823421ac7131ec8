import { dateName, decimal, periodName, placesIn, roundTo, ZERO } from '@preprocessor/pricing';
import type { Item } from './items';
import type { Statement } from './statement';

/** `1,234.568`: a share of usage may have nine places. */
export function figureText(figure: string, places = 3): string {
  const [whole = '', part] = roundTo(decimal(figure), places).toFixed().split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (part ? `.${part}` : '');
}

/** Part of a month or of a thing is left out: the dates and the share say it better. */
export function quantityOf({ quantity, unit }: Pick<Item, 'quantity' | 'unit'>): string | null {
  if (quantity === null || decimal(quantity).eq(ZERO)) return null;

  const isCounted = unit === null || /^(months?|mths?|mo|each|ea)$/i.test(unit);
  return isCounted && placesIn(decimal(quantity)) > 0 ? null : quantity;
}

/** `3 Nov 2026`, `1 – 30 Nov 2026` or `28 Oct – 27 Nov 2026` */
export function datesText(from: string | null, to: string | null): string {
  const [first, last] = [from ?? to, to ?? from];
  if (first === null || last === null) return '';
  if (first === last) return dateName(first);

  const alike = [7, 4].filter((length) => first.slice(0, length) === last.slice(0, length)).length;
  const start = dateName(first).split(' ');
  return `${start.slice(0, start.length - alike).join(' ')} – ${dateName(last)}`;
}

/** Null for the whole. */
export const shareText = (percent: string | null): string | null =>
  percent === null || decimal(percent).eq(ZERO) || decimal(percent).eq('100')
    ? null
    : `${figureText(percent, 2)}% share`;

/** Null for the statement's own month. */
export const monthText = ({ forPeriod, adjusts }: Item, { period }: Statement): string | null =>
  forPeriod === period ? null : `${adjusts ? 'Adjustment for' : 'For'} ${periodName(forPeriod)}`;

/** Why the amount is not simply the service's own. */
export const remarksOn = ({ moved, percent, pooled }: Item): string[] =>
  [moved ? 'Your days only' : shareText(percent), pooled ? 'On a pooled plan' : null].filter(
    (remark) => remark !== null,
  );

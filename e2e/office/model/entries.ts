import type Big from 'big.js';
import { cents, total, ZERO } from './money';
import type { Charge, Entry } from './state';
import { GST } from './terms';

/** An entry of nothing for each customer who shares the charge. */
export const blankEntries = ({ forPeriod, service, chargeType, terms }: Charge): Entry[] =>
  terms.allocation.map(({ customer, costCentre, percent }) => ({
    forPeriod,
    service,
    chargeType,
    customer,
    costCentre,
    percent,
    taxCode: terms.taxCode,
    revenue: ZERO,
    gst: ZERO,
  }));

export const sameHolder = (a: Entry) => (b: Entry) =>
  a.customer === b.customer && a.costCentre === b.costCentre;

/** Rule 9. `before` is what the holder already has of a pool's or a stored charge's month. */
export function withRevenue(entry: Entry, revenue: Big, before: Entry[] = []): Entry {
  const takesAllBack = total(before, (it) => it.revenue).eq(revenue.neg());
  const gst = takesAllBack
    ? total(before, (it) => it.gst).neg()
    : cents(revenue.times(GST[entry.taxCode]));

  return { ...entry, revenue, gst };
}

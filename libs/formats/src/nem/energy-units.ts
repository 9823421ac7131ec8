import { shift } from '../values/decimal';

/** Each family of meter unit, by its name in lower case, and how it is written in thousands. */
const FAMILIES = new Map([
  ['wh', 'kWh'],
  ['varh', 'kVArh'],
  ['vah', 'kVAh'],
  ['w', 'kW'],
  ['var', 'kVAr'],
  ['va', 'kVA'],
]);

/** The specification ignores letter case and has no milli-units, so `m` is always mega. */
const POWERS: Record<string, number> = { '': -3, k: 0, m: 3 };

/** A reading in kWh, or in the thousands of its own family. Other units are left as they are. */
export function inKiloUnits(quantity: string, unit: string | null) {
  const [, prefix = '', family = ''] = /^([km]?)(.*)$/s.exec(unit?.toLowerCase() ?? '') ?? [];
  const kiloUnit = FAMILIES.get(family);

  return kiloUnit === undefined
    ? { quantity, unit }
    : { quantity: shift(quantity, POWERS[prefix] ?? 0), unit: kiloUnit };
}

const DEMAND_UNIT = /^(?:[km]?(?:w|var?)|kW-day)$/i;

/** Whether a unit is of power, whose figures make a peak and never a sum. */
export const isDemandUnit = (unit: string | null) => DEMAND_UNIT.test(unit ?? '');

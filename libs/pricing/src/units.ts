import type { UsagePlan } from '@preprocessor/contracts';
import { decimal, type Decimal } from './decimal';

interface Unit {
  family: string;
  /** How many of the family's base unit (a byte, a second, a watt-hour) it holds. */
  size: Decimal;
  /** One over the size, where that is exact. Multiplying is far quicker than dividing. */
  inverse?: Decimal;
}

type Scale = Pick<UsagePlan, 'unit' | 'unitBase'>;

function unitsOf(family: string, size: Decimal, names: string[]): [string, Unit][] {
  // Written out and read again, it sheds a quotient's trailing zeros.
  const inverse = decimal(decimal('1').div(size).toFixed());
  const unit = { family, size, inverse: inverse.times(size).eq('1') ? inverse : undefined };
  return names.map((name) => [name, unit]);
}

const withPlurals = (...names: string[]) => names.flatMap((name) => [name, `${name}s`]);

const byteUnits = (base: bigint) =>
  ['kilo', 'mega', 'giga', 'tera', 'peta'].flatMap((prefix, index) => [
    ...unitsOf('bytes', decimal(String(base ** BigInt(index + 1))), [
      `${prefix.charAt(0)}b`,
      ...withPlurals(`${prefix}byte`),
    ]),
    ...unitsOf('bytes', decimal(String(1024n ** BigInt(index + 1))), [`${prefix.charAt(0)}ib`]),
  ]);

const FIXED_UNITS = [
  ...unitsOf('bytes', decimal('1'), ['b', ...withPlurals('byte')]),
  ...unitsOf('time', decimal('0.001'), ['ms']),
  ...unitsOf('time', decimal('1'), ['s', ...withPlurals('sec', 'second')]),
  ...unitsOf('time', decimal('60'), withPlurals('min', 'minute')),
  ...unitsOf('time', decimal('3600'), ['h', ...withPlurals('hr', 'hour')]),
  ...unitsOf('time', decimal('86400'), withPlurals('day')),
  ...unitsOf('energy', decimal('1'), ['wh']),
  ...unitsOf('energy', decimal('1000'), ['kwh']),
  ...unitsOf('energy', decimal('1000000'), ['mwh']),
  ...unitsOf('energy', decimal('1000000000'), ['gwh']),
];

const UNITS = {
  1000: new Map([...FIXED_UNITS, ...byteUnits(1000n)]),
  1024: new Map([...FIXED_UNITS, ...byteUnits(1024n)]),
};

/** `Mb` is how megabits are written, so it is not taken for megabytes. */
const BITS = /^[KMGTP]b$/;

/** A unit that is not listed is a family of its own, and converts only to itself. */
function findUnit(name: string, base: Scale['unitBase'] = 1000): Unit {
  const key = name.trim().toLowerCase();
  const known = BITS.test(name.trim()) ? undefined : UNITS[base].get(key);
  return known ?? { family: `only ${key}`, size: decimal('1') };
}

/**
 * Usage is added up in base units, where every conversion is an exact multiplication.
 * Null if the unit is not of the plan's family.
 */
export function toBaseUnits(quantity: Decimal, unit: string, plan: Scale): Decimal | null {
  const from = findUnit(unit, plan.unitBase);
  return from.family === findUnit(plan.unit).family ? quantity.times(from.size) : null;
}

export function toPlanUnits(usage: Decimal, plan: Scale): Decimal {
  const { size, inverse } = findUnit(plan.unit, plan.unitBase);
  return inverse ? usage.times(inverse) : usage.div(size);
}

import type { FieldKind, LayoutDefinition } from '@preprocessor/contracts';
import { divide, withoutTrailingZeros } from '../values/decimal';

/** A value in parts, since padding with zeros goes between a sign and its digits. */
export type Spelled = readonly [before: string, body: string, after: string];

type Around = readonly [before: string, after: string];

const SIGNS: Record<LayoutDefinition['sign'], { plus: Around; minus: Around }> = {
  leading: { plus: ['', ''], minus: ['-', ''] },
  trailing: { plus: ['', ''], minus: ['', '-'] },
  'always-leading': { plus: ['+', ''], minus: ['-', ''] },
  'always-trailing': { plus: ['', '+'], minus: ['', '-'] },
  brackets: { plus: ['', ''], minus: ['(', ')'] },
  cr: { plus: ['', ''], minus: ['', 'CR'] },
};

const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

/** Takes a date or a month, as ISO 8601 writes it. */
export const spellDate = (iso: string, pattern: string): string =>
  pattern.replace(/YYYY|YY|MMM|MM|DD/g, (part) => {
    if (part === 'DD') return iso.slice(8, 10);
    if (part.startsWith('Y')) return iso.slice(4 - part.length, 4);

    const month = iso.slice(5, 7);
    return part === 'MM' ? month : MONTHS.slice(Number(month) * 3 - 3, Number(month) * 3);
  });

/** A point can be left out only where the number of places is fixed. */
function digitsOf(decimal: string, places: number | null, { decimalMark }: LayoutDefinition) {
  const exact = places === null ? withoutTrailingZeros(decimal) : divide(decimal, '1', places);
  if (decimalMark === 'none' && places !== null) return String(BigInt(exact.replace('.', '')));

  return decimalMark === 'comma' ? exact.replace('.', ',') : exact;
}

function signed(digits: string, { sign, kind }: LayoutDefinition): Spelled {
  const { plus, minus } = SIGNS[sign];
  if (digits.startsWith('-')) return [minus[0], digits.slice(1), minus[1]];

  // A sign's place after the digits is kept, so that cents are always in the same positions.
  return [plus[0], digits, kind === 'fixed-width' ? plus[1].padEnd(minus[1].length) : plus[1]];
}

export function spell(value: string, kind: FieldKind, layout: LayoutDefinition): Spelled {
  switch (kind) {
    case 'money':
      return signed(digitsOf(value, 2, layout), layout);
    case 'quantity':
      return signed(digitsOf(value, layout.quantityPlaces, layout), layout);
    case 'percent':
      return ['', digitsOf(value, null, layout), ''];
    case 'date':
      return ['', spellDate(value, layout.dateFormat), ''];
    case 'month':
      return ['', spellDate(value, layout.monthFormat), ''];
    case 'words':
    case 'code':
    case 'count':
      return ['', value, ''];
  }
}

import type { LineValues } from '@preprocessor/contracts';
import { type IncludedTax, type LineSetRow, sql } from '@preprocessor/database';
import { beforeTax, decimal, money, roundTo, taxWithin } from '@preprocessor/pricing';

type Money = Pick<LineValues, 'amount' | 'tax'>;

/** Enough that a billion lines, each rounded here, are still right to a tenth of a cent. */
const PLACES = 12;

/** Whether the lines of a sum leave their tax unstated, given the rows `g` (the sum) and `s` (its set). */
export const TAX_IS_IMPLIED = sql`coalesce(
  g.tax_implied,
  s.kind = 'file' AND s.includes_tax AND s.format_definition #> '{columns,tax}' IS NULL)`;

/** Whether a batch's amounts include tax. Adjustments follow the files that they adjust. */
export function linesIncludeTax(sets: LineSetRow[]): boolean {
  const files = sets.filter(({ kind }) => kind === 'file');
  const deciding = files.length > 0 ? files : sets;

  return deciding.length > 0 && deciding.every(({ includesTax }) => includesTax);
}

/** The rate that a set's format gives, if any. Adjustments take that of the files that they adjust. */
export function taxPercentIn(set: LineSetRow, sets: LineSetRow[]): string | undefined {
  const file = set.kind === 'keyed' ? sets.find(({ kind }) => kind === 'file') : set;
  const format = file?.formatDefinition;

  return format && 'taxPercent' in format ? format.taxPercent : undefined;
}

/**
 * The one place where tax comes out of an amount that does not state it (billing rule 17). It gives
 * the amount and tax of a line, or of a sum of a file's lines.
 */
export function taxRemover({ rate, free }: IncludedTax, sets: LineSetRow[]) {
  const isFree = new Set(free);
  const inclusive = new Map(
    sets
      .filter((set) => (set.kind === 'file' ? set.includesTax : linesIncludeTax(sets)))
      .map((set) => [set.id, set]),
  );

  return (setId: number, service: string | null, { amount, tax }: Money): Money => {
    const set = inclusive.get(setId);
    if (!set) return { amount, tax };

    const whole = decimal(amount).plus(tax);
    const percent = isFree.has(service) ? '0' : (taxPercentIn(set, sets) ?? rate);

    if (set.kind === 'keyed') {
      const within = taxWithin(whole, 'GST', percent);
      return { amount: whole.minus(within).toFixed(), tax: money(within) };
    }
    const rest = roundTo(beforeTax(whole, percent), PLACES);
    return rest.eq(amount)
      ? { amount, tax }
      : { amount: rest.toFixed(), tax: whole.minus(rest).toFixed() };
  };
}

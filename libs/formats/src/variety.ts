import type { FormatDefinition, ReadProblem } from '@preprocessor/contracts';
import { LIMITS } from './limits';
import { quote, quoteAll } from './values/parsed';

/** What lines may have too many different values of. A charge is a service, charge type and unit. */
export type Varied = keyof typeof LIMITS.variety;

export interface Excess {
  of: Varied;
  /** A few of the values, by which a person can tell what the column really holds. */
  examples: string[];
}

/** Thrown where lines pass a limit on variety, as they do when a format maps a call's id. */
export class TooVaried extends Error {
  constructor(readonly excess: Excess) {
    super(`Too many different values of ${excess.of}.`);
  }
}

const FIELDS = ['chargeType', 'unit', 'service'] as const;
type Field = (typeof FIELDS)[number];

const NOUNS = { chargeType: 'charge type', unit: 'unit', service: 'service' };
export const EXAMPLES = 3;

/** Holds a file to the limits. It hears of each new sum, and so costs nothing for each line. */
export class Variety {
  private charges = 0;
  private readonly seen: Record<Field, Set<string>> = {
    chargeType: new Set(),
    unit: new Set(),
    service: new Set(),
  };

  add(sum: Record<Field, string | null>): void {
    for (const field of FIELDS) {
      const value = sum[field];
      if (value !== null && this.seen[field].add(value).size > LIMITS.variety[field])
        throw new TooVaried({ of: field, examples: [...this.seen[field]].slice(0, EXAMPLES) });
    }
    if (++this.charges > LIMITS.variety.charge) throw new TooVaried({ of: 'charge', examples: [] });
  }
}

/** What a message calls the column that a format reads a field from. */
export function columnOf(format: FormatDefinition | null, field: Field): string | undefined {
  const column = format && 'columns' in format ? format.columns[field] : undefined;
  if (typeof column !== 'object') return column?.toString();

  return `${column.start}-${column.start + column.width - 1}`;
}

/** `subject` begins the sentence, with its verb: "The file has". */
export function excessProblem(
  subject: string,
  { of, examples }: Excess,
  format: FormatDefinition | null,
): ReadProblem {
  const field = of === 'charge' ? 'chargeType' : of;
  const column = columnOf(format, field);
  const limit = `${subject} more than the limit of ${LIMITS.variety[of].toLocaleString('en-AU')}`;

  const found =
    of === 'charge'
      ? `${limit} charges, one for each service, charge type and unit.`
      : `${limit} different ${NOUNS[of]}s, such as ${quoteAll(examples)}.`;
  const remedy =
    column === undefined
      ? 'Split the bill between batches.'
      : `Check that column ${quote(column)} holds the ${NOUNS[field]}, and not something like a ` +
        "call's id. If it does, split the bill between batches.";

  return { severity: 'error', code: 'too-varied', column, message: `${found} ${remedy}` };
}

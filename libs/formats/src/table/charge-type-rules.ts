import type { RoundUp, TableFormat } from '@preprocessor/contracts';
import { chargeTypeOf } from '../charge-type';
import type { Row } from '../rows/row';
import { exactly, testFor, UNMET } from './conditions';
import { requireColumn } from './headings';

export interface Rule {
  chargeType: string;
  roundUp?: RoundUp;
}

/**
 * Finds the rule for a row: the first that it meets. If that one goes by a prefix, a rule with a
 * longer prefix beats it wherever it stands, so that 1234 is never rated as 1.
 */
export function ruleFinder(
  { chargeTypeRules = [] }: TableFormat,
  headings: string[],
): ((row: Row) => Rule | undefined) | undefined {
  if (chargeTypeRules.length === 0) return undefined;

  const rules = chargeTypeRules.map(({ chargeType, where, roundUp }) => ({
    chargeType: chargeTypeOf(chargeType),
    roundUp,
    tests: where.map((condition) => ({
      at: requireColumn(condition.column, headings),
      test: testFor(condition),
    })),
  }));

  return ({ cells, merged }) => {
    const keys: string[] = [];
    const keyAt = (at: number) => (keys[at] ??= exactly(cells[at] || (merged?.[at] ?? '')));

    let found: Rule | undefined;
    let longest = UNMET;

    for (const rule of rules) {
      const length = prefixMet(rule.tests, keyAt);
      if (length <= longest) continue;
      if (length === 0) return rule;

      found = rule;
      longest = length;
    }
    return found;
  };
}

/** `UNMET` unless every test passes, and then the length of their prefixes together. */
function prefixMet(
  tests: { at: number; test: (text: string) => number }[],
  keyAt: (at: number) => string,
): number {
  let total = 0;

  for (const { at, test } of tests) {
    const length = test(keyAt(at));
    if (length === UNMET) return UNMET;
    total += length;
  }
  return total;
}

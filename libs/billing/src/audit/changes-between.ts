import type { FieldChange } from '@preprocessor/contracts';

/** A record as a person would read it: each field's label, and its value as text. */
export type Described = Record<string, string | null | undefined>;

export function changesBetween(before: Described, after: Described): FieldChange[] {
  return Object.keys({ ...before, ...after })
    .map((field) => ({ field, before: before[field] ?? null, after: after[field] ?? null }))
    .filter((change) => change.before !== change.after);
}

import { type Database, query, sql, type Sql } from '@preprocessor/database';
import type { Fault } from './setup-kind';

const REFERABLE = {
  supplier: sql`SELECT code, name, active FROM supplier`,
  customer: sql`SELECT code, name, active FROM customer`,
  'service type': sql`SELECT code, name, active FROM service_type`,
  'rate plan': sql`SELECT code, name, active FROM rate_plan`,
  format: sql`SELECT code, name, active FROM format`,
  user: sql`SELECT username AS code, name, active FROM app_user`,
  service: sql`SELECT id::text AS code, name, true AS active FROM service`,
} satisfies Record<string, Sql>;

export interface Reference {
  index: number;
  field: string;
  code: string | null;
  /** A record may go on referring to what has been deactivated, but may not begin to. */
  held: boolean;
}

export async function faultsInReferences(
  db: Database,
  noun: keyof typeof REFERABLE,
  references: Reference[],
): Promise<Fault[]> {
  const codes = [...new Set(references.flatMap(({ code }) => code ?? []))];
  if (codes.length === 0) return [];

  const rows = await query<{ code: string; name: string; active: boolean }>(
    db,
    sql`SELECT * FROM (${REFERABLE[noun]}) AS referable WHERE code = ANY(${codes})`,
  );
  const known = new Map(rows.map((row) => [row.code, row]));

  return references.flatMap(({ index, field, code, held }) => {
    if (code === null) return [];

    const row = known.get(code);
    if (!row)
      return { index, field, missing: { noun, code }, message: `There is no ${noun} ${code}.` };
    return row.active || held
      ? []
      : { index, field, message: `The ${noun} ${row.name} is deactivated.` };
  });
}

/** The reference that each draft makes in one of its own fields. */
export const referencesIn = <Field extends string>(
  drafts: { input: Record<Field, string | null>; current?: Record<Field, string | null> }[],
  field: Field,
): Reference[] =>
  drafts.map(({ input, current }, index) => ({
    index,
    field,
    code: input[field],
    held: input[field] === current?.[field],
  }));

// What the kinds of set-up that are known by a code have in common.

import type { SetupQuery } from '@preprocessor/contracts';
import {
  type CodedRow,
  containing,
  type Database,
  sql,
  type Sql,
  type Transaction,
  when,
} from '@preprocessor/database';
import { Any, type DeepPartial, type EntityTarget } from 'typeorm';
import type { Draft, Fault, Revised } from './setup-kind';

interface Coded {
  code: string;
  name: string;
  active: boolean;
}

export const byCode = {
  keyOf: ({ code }: Coded) => code,
  labelOf: ({ name }: Coded) => name,
};

/** `columns` adds to those that every such table has. The table's row is called `own`. */
export const selectCoded =
  (table: Sql, columns: Sql) =>
  ({ search, active }: Partial<SetupQuery>, keys?: string[]): Sql => sql`
    SELECT (lower(name) || ' ' || code) COLLATE "C" AS "sortKey", code, name, ${columns}, active, revision
    FROM ${table} AS own
    WHERE ${when(keys, sql`code = ANY(${keys})`)}
      AND ${when(active, sql`active = ${active}`)}
      AND ${when(search, sql`code || ' ' || name ILIKE ${containing(search)}`)}`;

export const describeCoded = ({ name, active }: Coded) => ({
  Name: name,
  Active: active ? 'Yes' : 'No',
});

export async function takenCodes(
  db: Database,
  entity: EntityTarget<CodedRow>,
  drafts: Draft<Coded, Revised>[],
): Promise<Fault[]> {
  const codes = drafts.flatMap(({ input, current }) => (current ? [] : input.code));
  const holders = await db.findBy(entity, { code: Any(codes) });
  const names = new Map(holders.map(({ code, name }) => [code, name]));

  return drafts.flatMap(({ input: { code }, current }, index) => {
    const name = !current && names.get(code);
    return name
      ? { index, field: 'code', taken: true, message: `${name} already has the code ${code}.` }
      : [];
  });
}

/** TypeORM would drop a field that the entity lacks, so such a field does not compile. */
export async function writeCoded<Row extends CodedRow, Input extends Coded & DeepPartial<Row>>(
  tx: Transaction,
  entity: EntityTarget<Row>,
  drafts: Draft<Input, Revised>[] &
    Draft<Partial<Record<Exclude<keyof Input, keyof Row>, never>>, Revised>[],
): Promise<string[]> {
  const rows = drafts.map(({ input, current }) =>
    Object.assign({}, input, { revision: (current?.revision ?? 0) + 1 }),
  );
  await tx.save(entity, rows, { chunk: 1000, reload: false });
  return rows.map(({ code }) => code);
}

import type { Database } from './database';
import { query, queryPrepared, sql, type Sql } from './sql';

/**
 * Something to read, as a SQL expression that gives JSON. Any number of them join into one
 * statement, which takes one round trip and sees the database at one moment.
 *
 * - JSON would make a `numeric` a float, so select every amount as `::text`.
 * - Postgres may keep one plan for all values, so give lists of services and the like to `readAfresh`.
 */
export interface Read<Value> {
  readonly json: Sql;
  decode(json: unknown): Value;
}

/** Rows come in the statement's order. */
export const rowsOf = <Row>(statement: Sql): Read<Row[]> => ({
  json: sql`(SELECT coalesce(json_agg(each_row), '[]') FROM (${statement}) AS each_row)`,
  decode: (rows: Row[]) => rows,
});

export const mapRead = <From, To>(from: Read<From>, map: (value: From) => To): Read<To> => ({
  json: from.json,
  decode: (json) => map(from.decode(json)),
});

export const firstOf = <Row>(rows: Read<Row[]>): Read<Row | null> =>
  mapRead(rows, ([row]) => row ?? null);

/** For a statement that always gives a row, such as an aggregate. */
export const onlyOf = <Row>(rows: Read<Row[]>): Read<Row> =>
  mapRead(rows, ([row]) => {
    if (row === undefined) throw new Error(`No row came from: ${rows.json.compile([])}`);
    return row;
  });

export function together<Values>(reads: { [Key in keyof Values]: Read<Values[Key]> }): Read<Values>;
export function together(reads: Record<string, Read<unknown>>): Read<Record<string, unknown>> {
  const parts = Object.entries(reads);
  const list = parts.map(([, { json }]) => json).reduce((some, next) => sql`${some}, ${next}`);

  return {
    json: sql`json_build_array(${list})`,
    decode: (values: unknown[]) =>
      Object.fromEntries(parts.map(([key, part], at) => [key, part.decode(values[at])])),
  };
}

export async function read<Value>(db: Database, wanted: Read<Value>): Promise<Value> {
  const [row] = await queryPrepared<{ json: unknown }>(db, sql`SELECT ${wanted.json} AS json`);
  return wanted.decode(row?.json);
}

/** The same, planned for the values that it has. */
export async function readAfresh<Value>(db: Database, wanted: Read<Value>): Promise<Value> {
  const [row] = await query<{ json: unknown }>(db, sql`SELECT ${wanted.json} AS json`);
  return wanted.decode(row?.json);
}

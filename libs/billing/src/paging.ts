import type { Page, PageQuery } from '@preprocessor/contracts';
import { type Database, query, queryPrepared, sql, type Sql, when } from '@preprocessor/database';
import { malformedField } from './refusal';

/** What a cursor may hold, by the type of the column that a list is sorted on. */
const KEYS = { text: /^[^\0]*$/, number: /^\d{1,18}$/ };

export function readCursor(cursor: string | undefined, shape: RegExp): string | undefined {
  if (cursor === undefined) return undefined;

  const key = Buffer.from(cursor, 'base64url').toString();
  if (shape.test(key) && writeCursor(key) === cursor) return key;

  throw malformedField('cursor', 'This is not a cursor that this list gave.');
}

export const writeCursor = (key: string): string => Buffer.from(key).toString('base64url');

/** `rows` holds one more than the limit if there is a next page. */
export function pageFrom<Item>(
  rows: Item[],
  limit: number,
  keyOf: (item: Item) => string,
): Page<Item> {
  const items = rows.slice(0, limit);
  const last = rows.length > limit ? items.at(-1) : undefined;
  return { items, next: last === undefined ? null : writeCursor(keyOf(last)) };
}

interface Paging {
  by?: keyof typeof KEYS;
  descending?: boolean;
  /** For a list that is asked for often, and that one plan suits whatever its filters hold. */
  prepared?: boolean;
}

/** Pages a statement by its unique column `sortKey`, so that no row is missed or given twice. */
export async function paged<Item extends object>(
  db: Database,
  { limit, cursor }: PageQuery,
  statement: Sql,
  { by = 'number', descending = false, prepared = false }: Paging = {},
): Promise<Page<Item>> {
  const after = readCursor(cursor, KEYS[by]);
  const bound = by === 'number' ? sql`${after}::bigint` : sql`${after}`;

  const rows = await (prepared ? queryPrepared : query)<Item & { sortKey?: string | number }>(
    db,
    sql`SELECT * FROM (${statement}) AS listed
        WHERE ${when(after, descending ? sql`"sortKey" < ${bound}` : sql`"sortKey" > ${bound}`)}
        ORDER BY "sortKey" ${descending ? sql`DESC` : sql`ASC`} LIMIT ${limit + 1}`,
  );

  const page = pageFrom(rows, limit, ({ sortKey }) => String(sortKey));
  for (const item of page.items) delete item.sortKey;
  return page;
}

export const onlyPage = <Item>(items: Item[]): Page<Item> => ({ items, next: null });

/** Walks a whole list, holding one page at a time. */
export async function* everyItem<Item>(
  load: (page: PageQuery) => Promise<Page<Item>>,
): AsyncGenerator<Item> {
  let cursor: string | undefined;
  do {
    const { items, next } = await load({ limit: 5000, cursor });
    yield* items;
    cursor = next ?? undefined;
  } while (cursor !== undefined);
}

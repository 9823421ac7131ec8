import { z } from 'zod';
import { downloadQuerySchema } from '../downloads';
import { historyEventSchema } from '../history';
import { pageOf, pageQuerySchema } from '../lists';
import { type Role, ROLES } from '../people';
import { setupImportQuerySchema, setupImportSchema } from '../setup/imports';
import { setupChangeSchema } from '../setup/records';
import { A_FILE, type Route, route } from './route';

/** What the API says of one kind of set-up. */
export interface RecordContract<
  Path extends string = string,
  Key extends 'id' | 'code' = 'id' | 'code',
  Input extends z.ZodType = z.ZodType,
  Stored extends z.ZodType = z.ZodType,
  Filter extends NonNullable<Route['query']> = NonNullable<Route['query']>,
> {
  /** In the singular, such as `service type`. */
  noun: string;
  path: Path;
  /** The field that names one record. */
  key: Key;
  schemas: { input: Input; stored: Stored; filter: Filter };
  /** Every role, unless given. */
  readers?: readonly Role[];
  /** Who may add, change and delete. */
  editors: readonly Role[];
  /** Who else may add, though not change. */
  adders?: readonly Role[];
}

/** The six routes that every kind of set-up has. */
export function recordRoutes<
  Path extends string,
  Key extends 'id' | 'code',
  Input extends z.ZodType,
  Stored extends z.ZodType,
  Filter extends NonNullable<Route['query']>,
>(kind: RecordContract<Path, Key, Input, Stored, Filter>) {
  const { noun, path, key, readers = ROLES, editors, adders = [] } = kind;
  const { input, stored, filter } = kind.schemas;
  const one = `${/^[aeio]/.test(noun) ? 'an' : 'a'} ${noun}`;
  const opening = `A${one.slice(1)}`;

  return {
    list: route(`GET /${path}`, {
      summary: `Search the ${noun}s`,
      roles: readers,
      query: filter,
      answer: pageOf(stored),
    }),
    add: route(`POST /${path}`, {
      summary: `Add ${one}`,
      roles: [...adders, ...editors],
      body: input,
      answer: stored,
      status: 201,
    }),
    read: route(`GET /${path}/:${key}`, { summary: opening, roles: readers, answer: stored }),
    change: route(`PATCH /${path}/:${key}`, {
      summary: `Change any of the fields that ${one} is added with`,
      roles: editors,
      body: setupChangeSchema,
      changes: input,
      answer: stored,
    }),
    remove: route(`DELETE /${path}/:${key}`, {
      summary: `Delete ${one} that nothing uses`,
      roles: editors,
    }),
    history: route(`GET /${path}/:${key}/history`, {
      summary: `${opening}'s changes, the newest first`,
      roles: readers,
      query: pageQuerySchema,
      answer: pageOf(historyEventSchema),
    }),
  };
}

/** Export and import, for a kind that has a layout in a spreadsheet. */
export const sheetRoutes = <Path extends string>({
  noun,
  path,
  editors,
}: RecordContract<Path>) => ({
  export: route(`GET /${path}.:extension`, {
    summary: `Every ${noun}, in the layout that an import takes`,
    roles: ROLES,
    query: downloadQuerySchema,
    sends: A_FILE,
  }),
  import: route(`POST /${path}/import`, {
    summary: `Preview a CSV or XLSX of ${noun}s, or apply it`,
    roles: editors,
    query: setupImportQuerySchema,
    upload: { textFields: ['mapping'] as const },
    answer: setupImportSchema,
  }),
});

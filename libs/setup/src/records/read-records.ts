import { found, paged, parse } from '@preprocessor/billing';
import type { Page, SetupQuery } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { Revised, SetupKind } from './setup-kind';

export const listRecords = <Input, Stored extends Revised, Filter extends SetupQuery>(
  db: Database,
  kind: SetupKind<Input, Stored, Filter>,
  filter: Filter,
): Promise<Page<Stored>> => paged(db, filter, kind.select(filter), { by: 'text' });

export async function findRecords<Input, Stored extends Revised, Filter extends SetupQuery>(
  db: Database,
  kind: SetupKind<Input, Stored, Filter>,
  keys: string[],
): Promise<Map<string, Stored>> {
  const { items } = await paged<Stored>(db, { limit: keys.length }, kind.select({}, keys), {
    by: 'text',
  });
  return new Map(items.map((record) => [kind.keyOf(record), record]));
}

export const findRecord = async <Input, Stored extends Revised, Filter extends SetupQuery>(
  db: Database,
  kind: SetupKind<Input, Stored, Filter>,
  key: string,
): Promise<Stored> => found((await findRecords(db, kind, [key])).get(key), kind.noun);

/** A record with changes laid over it. Its read-only fields may be sent back, and are ignored. */
export function inputFrom<Input, Stored extends Revised, Filter extends SetupQuery>(
  { schemas }: SetupKind<Input, Stored, Filter>,
  current: Stored,
  changes: object = {},
): Input {
  const fields = Object.entries({ ...current, ...changes }).filter(
    ([field]) => field in schemas.input.shape || !(field in current),
  );
  return parse(schemas.input, Object.fromEntries(fields));
}

import { everyItem, paged } from '@preprocessor/billing';
import type { SetupQuery } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { Sheet } from '@preprocessor/formats';
import type { Revised } from '../records/setup-kind';
import type { Layout } from './layout';

/** Every record of a kind, in the layout that an import takes. */
export function exportSheet<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  db: Database,
  layout: Layout<Input, Stored, Filter, Row>,
): Sheet<Row> {
  const { kind, columns } = layout;

  async function* rows() {
    const records = everyItem((page) => paged<Stored>(db, page, kind.select({}), { by: 'text' }));
    for await (const record of records) yield* layout.rowsOf(record);
  }

  return { name: kind.path, columns, items: rows() };
}

import type { SheetKind } from '@preprocessor/contracts';
import {
  type Database,
  inTransactionOnce,
  query,
  sql,
  storeFile,
  withSpool,
} from '@preprocessor/database';

export type ExportFileKind = SheetKind | 'layout';

/** The first file of each kind stands, so that no later version of the program changes a byte. */
export const keepExportFile = (
  db: Database,
  number: number,
  kind: ExportFileKind,
  content: AsyncIterable<Buffer | string>,
): Promise<void> =>
  withSpool(async (spool) => {
    for await (const bytes of content) await spool.append(Buffer.from(bytes));

    await inTransactionOnce(db, async (tx) => {
      const file = spool.content();
      await storeFile(tx, file);
      await query(
        tx,
        sql`INSERT INTO export_file (number, kind, sha256) VALUES (${number}, ${kind}, ${file.sha256})
            ON CONFLICT DO NOTHING`,
      );
    });
  });

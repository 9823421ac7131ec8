import type {
  LedgerEntry,
  LedgerExport,
  Page,
  PageQuery,
  SheetKind,
} from '@preprocessor/contracts';
import {
  type Database,
  type FileContent,
  inTransactionOnce,
  openFile,
  query,
  queryOne,
  sql,
  storeFile,
  when,
  withSpool,
} from '@preprocessor/database';
import { MOST_XLSX_ROWS, writeSheet } from '@preprocessor/formats';
import { personOf } from '../audit/history';
import { everyItem, paged } from '../paging';
import { found, Refusal } from '../refusal';
import { entriesWhere, LEDGER_COLUMNS } from './ledger-entries';

export const listExports = (
  db: Database,
  page: PageQuery,
  number?: number,
): Promise<Page<LedgerExport>> =>
  paged(
    db,
    page,
    sql`SELECT number AS "sortKey", number, entries, cost, revenue, tax, periods,
               to_json(created_at) AS "createdAt", ${personOf(sql`created_by`)} AS "createdBy"
        FROM export WHERE ${when(number, sql`number = ${number}`)}`,
    { descending: true },
  );

export const findExport = async (db: Database, number: number): Promise<LedgerExport> =>
  found((await listExports(db, { limit: 1 }, number)).items[0], 'export');

/** Written at the first download and kept, so that every later one has the same bytes. */
export async function fileOfExport(
  db: Database,
  number: number,
  kind: SheetKind,
): Promise<FileContent> {
  const kept = sql`SELECT sha256 FROM export_file WHERE number = ${number} AND kind = ${kind}`;
  if ((await query(db, kept)).length === 0) await writeFile(db, await findExport(db, number), kind);

  return openFile(db, (await queryOne<{ sha256: string }>(db, kept)).sha256);
}

function writeFile(db: Database, { number, entries }: LedgerExport, kind: SheetKind) {
  if (kind === 'xlsx' && entries > MOST_XLSX_ROWS) {
    throw new Refusal(
      'invalid',
      'too-large',
      'This export has more rows than a workbook can hold. Download it as CSV.',
    );
  }

  const bound = (column: ReturnType<typeof sql>) =>
    sql`(SELECT ${column} FROM export WHERE number = ${number})`;
  const inExport = entriesWhere(
    sql`e.id > ${bound(sql`after_entry`)} AND e.id <= ${bound(sql`last_entry`)}`,
  );
  const items = everyItem((page) => paged<LedgerEntry>(db, page, inExport));

  return withSpool(async (spool) => {
    for await (const bytes of writeSheet(kind, { name: '', columns: LEDGER_COLUMNS, items }))
      await spool.append(Buffer.from(bytes));

    await inTransactionOnce(db, async (tx) => {
      const file = spool.content();
      await storeFile(tx, file);
      await query(
        tx,
        sql`INSERT INTO export_file (number, kind, sha256) VALUES (${number}, ${kind}, ${file.sha256}) ON CONFLICT DO NOTHING`,
      );
    });
  });
}

/** The file that the billing system takes. */
export async function deliverableOf(
  db: Database,
  number: number,
): Promise<{ name: string; file: FileContent }> {
  return { name: `export-${number}.csv`, file: await fileOfExport(db, number, 'csv') };
}

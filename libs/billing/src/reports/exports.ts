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
  openFile,
  query,
  queryOne,
  sql,
  when,
} from '@preprocessor/database';
import { MOST_XLSX_ROWS, writeSheet } from '@preprocessor/formats';
import { personOf } from '../audit/history';
import { inExport } from '../exports/export-parts';
import { type ExportFileKind, keepExportFile } from '../exports/keep-export-file';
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
    sql`SELECT number AS "sortKey", number, entries, cost, revenue, tax, periods, layout,
               to_json(created_at) AS "createdAt", ${personOf(sql`created_by`)} AS "createdBy"
        FROM export WHERE ${when(number, sql`number = ${number}`)}`,
    { descending: true },
  );

export const findExport = async (db: Database, number: number): Promise<LedgerExport> =>
  found((await listExports(db, { limit: 1 }, number)).items[0], 'export');

const kept = (number: number, kind: ExportFileKind) =>
  sql`SELECT sha256 FROM export_file WHERE number = ${number} AND kind = ${kind}`;

const openKept = async (db: Database, number: number, kind: ExportFileKind) =>
  openFile(db, (await queryOne<{ sha256: string }>(db, kept(number, kind))).sha256);

/** Written at the first download and kept, so that every later one has the same bytes. */
export async function fileOfExport(
  db: Database,
  number: number,
  kind: SheetKind,
): Promise<FileContent> {
  if ((await query(db, kept(number, kind))).length === 0)
    await writeFile(db, await findExport(db, number), kind);

  return openKept(db, number, kind);
}

function writeFile(db: Database, { number, entries }: LedgerExport, kind: SheetKind) {
  if (kind === 'xlsx' && entries > MOST_XLSX_ROWS) {
    throw new Refusal(
      'invalid',
      'too-large',
      'This export has more rows than a workbook can hold. Download it as CSV.',
    );
  }

  const items = everyItem((page) => paged<LedgerEntry>(db, page, entriesWhere(inExport(number))));
  const sheet = { name: '', columns: LEDGER_COLUMNS, items };

  return keepExportFile(db, number, kind, writeSheet(kind, sheet));
}

/** The file that the billing system takes. */
export async function deliverableOf(
  db: Database,
  number: number,
): Promise<{ name: string; file: FileContent }> {
  const { layout } = await findExport(db, number);
  if (layout) return { name: layout.fileName, file: await openKept(db, number, 'layout') };

  return { name: `export-${number}.csv`, file: await fileOfExport(db, number, 'csv') };
}

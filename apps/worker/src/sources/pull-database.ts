import { listed, loadOrganisation } from '@preprocessor/billing';
import { type DatabaseSource, FORMAT_FIELDS, type FormatDefinition } from '@preprocessor/contracts';
import type { BatchTypeRow, Database, Spool } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import { firstDay, lastDay } from '@preprocessor/pricing';
import { stringify } from 'csv-stringify/sync';
import type { DatabaseEngine } from './database-engine';
import { mysql } from './mysql';
import { postgres } from './postgres';
import { misconfigured, secretOf, type SourceCall } from './source';

const ENGINES: Record<DatabaseSource['kind'], DatabaseEngine> = { postgres, mysql };

/** Writes the query's answer to the spool as CSV, which is what is kept with the batch. */
export async function pullInto(
  spool: Spool,
  { db, ...settings }: SourceCall & { db: Database },
  type: BatchTypeRow,
  source: DatabaseSource,
  period: string,
  mostRows = Infinity,
): Promise<{ headings: string[]; rows: number }> {
  const { timeZone } = await loadOrganisation(db);
  const pull = {
    secret: secretOf(type, settings),
    firstDay: firstDay(period),
    lastDay: lastDay(period),
    timeZone,
    signal: settings.signal,
  };
  let headings: string[] | undefined;
  let rows = 0;

  for await (const part of ENGINES[source.kind](source, pull)) {
    const wanted = part.rows.slice(0, mostRows - rows);
    await spool.append(Buffer.from(stringify(headings ? wanted : [part.headings, ...wanted])));
    headings ??= part.headings;
    rows += wanted.length;

    if (spool.size > LIMITS.fileBytes)
      throw misconfigured('The query gives more than a batch can hold.');
    if (rows >= mostRows) break;
  }
  return { headings: headings ?? [], rows };
}

const squeezed = (name: string) => name.toLowerCase().replace(/[\s_]/g, '');

/** How the CSV of a pull is read. Nothing about it is left to be detected. */
export function formatOfPull(
  { columns: chosen }: DatabaseSource,
  headings: string[],
): FormatDefinition {
  const named = FORMAT_FIELDS.flatMap((field) => {
    const heading = chosen[field] ?? headings.find((name) => squeezed(name) === squeezed(field));
    return heading === undefined ? [] : [[field, heading] as const];
  });
  const columns: DatabaseSource['columns'] = Object.fromEntries(named);

  if (!columns.service || !(columns.amount ?? columns.quantity)) {
    throw misconfigured(
      `Choose the query's columns for the service, and for the amount or the quantity. It has ${listed(headings)}.`,
    );
  }
  return {
    kind: 'table',
    columns,
    encoding: 'utf-8',
    separator: ',',
    decimalMark: '.',
    headerRow: 1,
    totalRows: false,
  };
}

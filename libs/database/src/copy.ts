import { once } from 'node:events';
import { finished } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Database } from './connect';

export type Cell = string | number | boolean | null;

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function encode(cell: Cell): string {
  if (cell === null) return '\\N';
  if (typeof cell !== 'string') return String(cell);
  return SPECIAL.test(cell)
    ? cell.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found)
    : cell;
}

const WORTH_ANALYSING = 5000;

/**
 * Until autovacuum comes round, the planner takes rows that it has not seen to be few, and may
 * choose a plan for the very next query that takes minutes.
 */
export async function analyseAfter(
  tx: Database,
  rowsWritten: number,
  ...tables: string[]
): Promise<void> {
  if (rowsWritten >= WORTH_ANALYSING) await tx.query(`ANALYZE (SKIP_LOCKED) ${tables.join(', ')}`);
}

/**
 * Streams rows into a table with `COPY`. `produce` is given a function that writes some rows and
 * waits until Postgres can take more. Meanwhile the transaction can run nothing else.
 */
export async function copyInto<Result>(
  tx: Database,
  table: string,
  columns: readonly string[],
  produce: (write: (rows: Cell[][]) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const client: unknown = await tx.queryRunner?.connect();
  if (!(client instanceof pg.Client)) throw new Error('COPY needs a transaction.');

  const stream = client.query(copyFrom(`COPY ${table} (${columns.join(', ')}) FROM STDIN`));
  const done = finished(stream);
  const settled = done.catch(() => undefined);

  let written = 0;
  const write = async (rows: Cell[][]) => {
    if (stream.errored) throw stream.errored;
    if (rows.length === 0) return;

    written += rows.length;
    const text = rows.map((row) => row.map(encode).join('\t')).join('\n');
    if (!stream.write(`${text}\n`)) await once(stream, 'drain');
  };

  try {
    const result = await produce(write);
    stream.end();
    await done;

    await analyseAfter(tx, written, table);
    return result;
  } catch (error) {
    stream.destroy(new Error('The copy was abandoned.'));
    await settled;
    throw error;
  }
}

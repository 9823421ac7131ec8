import { once } from 'node:events';
import { finished } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type Cell, CopyText } from './copy-text';
import { reportProgress } from './progress';
import type { Transaction } from './transactions';
import { inTurn } from './turns';

/** A table's columns, each with how to get its value from an item. */
export type Columns<Item> = Record<string, (item: Item) => Cell>;

/** Takes items, and resolves when Postgres can take more. */
export type Write<Item> = (items: Iterable<Item>) => Promise<void>;

const BYTES_AT_ONCE = 64 * 1024;
const WORTH_ANALYSING = 5000;

/** Streams what `produce` writes into a table with `COPY`. Meanwhile the transaction can do nothing else. */
export async function streamInto<Item, Result>(
  tx: Transaction,
  table: string,
  columns: Columns<Item>,
  produce: (write: Write<Item>) => Promise<Result>,
): Promise<Result> {
  const { result, written } = await inTurn(tx.queryRunner, () => copy(tx, table, columns, produce));

  await analyseAfter(tx, written, table);
  return result;
}

async function copy<Item, Result>(
  tx: Transaction,
  table: string,
  columns: Columns<Item>,
  produce: (write: Write<Item>) => Promise<Result>,
) {
  const client: unknown = await tx.queryRunner.connect();
  if (!(client instanceof pg.Client)) throw new Error('COPY needs a transaction.');

  const stream = client.query(
    copyFrom(`COPY ${table} (${Object.keys(columns).join()}) FROM STDIN`),
  );
  const done = finished(stream);
  const settled = done.catch(() => undefined);
  const cellsOf = Object.values(columns);
  const text = new CopyText();
  let written = 0;

  async function send() {
    if (stream.errored) throw stream.errored;
    if (text.length > 0 && !stream.write(text.take())) await once(stream, 'drain');
    reportProgress();
    await nextTurn();
  }

  // The socket may never push back, and other work in this process must still get its turn.
  async function write(items: Iterable<Item>) {
    for (const item of items) {
      for (const cellOf of cellsOf) text.addCell(cellOf(item));
      text.endRow();
      written += 1;

      if (text.length >= BYTES_AT_ONCE) await send();
    }
    await nextTurn();
  }

  let result: Result;
  try {
    result = await produce(write);
    await send();
    stream.end();
    await done;
  } catch (error) {
    stream.destroy(new Error('The copy was abandoned.'));
    await settled;
    throw error;
  }

  return { result, written };
}

export const copyInto = <Item>(
  tx: Transaction,
  table: string,
  columns: Columns<Item>,
  items: Iterable<Item>,
): Promise<void> => streamInto(tx, table, columns, (write) => write(items));

/**
 * Until autovacuum comes round, the planner takes rows that it has not seen to be few, and may
 * choose a plan for the very next query that takes minutes.
 */
export async function analyseAfter(
  tx: Transaction,
  rowsWritten: number,
  ...tables: string[]
): Promise<void> {
  if (rowsWritten < WORTH_ANALYSING) return;

  // A tenth of the usual sample is enough for that, and much quicker.
  await inTurn(tx.queryRunner, () =>
    tx.query(`SET LOCAL default_statistics_target = 10; ANALYZE (SKIP_LOCKED) ${tables.join()}`),
  );
}

import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { DataSource, EntitySchema } from 'typeorm';
import { msFor } from './timing';
import { usageRows } from './usage-file';

const BARE = {
  service: 'text',
  date: 'date',
  type: 'text',
  description: 'text',
  quantity: 'numeric',
  unit: 'text',
  amount: 'numeric',
} as const;

const BASELINE_ROWS = 100_000;
const ROWS_A_STATEMENT = 1000;

/** `COPY` of the file into a logged table with no index: what Postgres alone needs to take it in. */
export async function floorMs(databaseUrl: string, path: string): Promise<number> {
  const client = new pg.Client(databaseUrl);
  await client.connect();

  try {
    await client.query(
      `CREATE TABLE bare (${Object.entries(BARE)
        .map((column) => column.join(' '))
        .join()})`,
    );
    return await msFor(() =>
      pipeline(
        createReadStream(path),
        client.query(copyFrom('COPY bare FROM STDIN (FORMAT csv, HEADER)')),
      ),
    );
  } finally {
    await client.query('DROP TABLE bare');
    await client.end();
  }
}

/** The usual way: batched TypeORM inserts in one transaction, scaled up from a part of the lines. */
export async function baselineMs(url: string, lines: number): Promise<number> {
  const names = Object.keys(BARE);
  const columns = Object.fromEntries(Object.entries(BARE).map(([name, type]) => [name, { type }]));
  const entity = new EntitySchema<Record<string, unknown>>({
    name: 'baseline',
    columns: { id: { type: 'int', primary: true, generated: true }, ...columns },
  });

  const count = Math.min(lines, BASELINE_ROWS);
  const rows = Array.from(usageRows(count, '2026-01'), (row) =>
    Object.fromEntries(names.map((name, at) => [name, row[at]])),
  );
  const source = await new DataSource({
    type: 'postgres',
    url,
    entities: [entity],
    synchronize: true,
  }).initialize();

  const ms = await msFor(() =>
    source.transaction(async (tx) => {
      for (let at = 0; at < count; at += ROWS_A_STATEMENT)
        await tx.insert(entity, rows.slice(at, at + ROWS_A_STATEMENT));
    }),
  );

  await source.query('DROP TABLE baseline');
  await source.destroy();
  return (ms * lines) / count;
}

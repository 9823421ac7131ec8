import { DataSource, EntitySchema } from 'typeorm';
import { msFor } from './timing';
import { usageRows, type Size } from './usage-file';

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

/** The usual way: batched TypeORM inserts in one transaction, scaled up from a part of the lines. */
export async function baselineMs(url: string, { lines, services }: Size): Promise<number> {
  const names = Object.keys(BARE);
  const columns = Object.fromEntries(Object.entries(BARE).map(([name, type]) => [name, { type }]));
  const entity = new EntitySchema<Record<string, unknown>>({
    name: 'baseline',
    columns: { id: { type: 'int', primary: true, generated: true }, ...columns },
  });

  const count = Math.min(lines, BASELINE_ROWS);
  const rows = Array.from(usageRows({ lines: count, services }, '2026-01'), (row) =>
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

import type { Database } from './database';
import { reportProgress } from './progress';

/** A statement or a part of one. Whatever is put into it is bound, unless it is itself `Sql`. */
export class Sql {
  constructor(
    private readonly strings: readonly string[],
    private readonly values: readonly unknown[],
  ) {}

  compile(bound: unknown[]): string {
    return this.strings.reduce((text, string, index) => {
      const value = this.values[index - 1];
      return (
        text + (value instanceof Sql ? value.compile(bound) : `$${bound.push(value)}`) + string
      );
    });
  }
}

export const sql = (strings: TemplateStringsArray, ...values: unknown[]): Sql =>
  new Sql(strings, values);

/** A condition that holds only where its filter was given. */
export const when = (filter: unknown, condition: Sql): Sql =>
  filter === undefined || filter === '' ? sql`TRUE` : condition;

export const json = (value: unknown): Sql => sql`${JSON.stringify(value)}::jsonb`;

/** A `LIKE` pattern for text that holds the search anywhere. */
export const containing = (search = ''): string => `%${search.replace(/[\\%_]/g, '\\$&')}%`;

export async function query<Row = never>(db: Database, statement: Sql): Promise<Row[]> {
  const bound: unknown[] = [];
  const text = statement.compile(bound);
  const runner = db.queryRunner ?? db.dataSource.createQueryRunner();

  try {
    const { records }: { records: Row[] } = await runner.query(text, bound, true);
    reportProgress();
    return records;
  } finally {
    if (runner !== db.queryRunner) await runner.release();
  }
}

/** For a statement that always gives a row, such as an aggregate. */
export async function queryOne<Row>(db: Database, statement: Sql): Promise<Row> {
  const [row] = await query<Row>(db, statement);
  if (row === undefined) throw new Error(`No row came from: ${statement.compile([])}`);
  return row;
}

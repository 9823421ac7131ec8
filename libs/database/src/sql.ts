import { type QueryRunner, QueryRunnerAlreadyReleasedError } from 'typeorm';
import type { Database } from './database';
import { GuardedClient } from './guarded-client';
import { reportProgress } from './progress';
import { inTurn } from './turns';

/** The driver escapes a list's items one by one, which takes long where there is nothing to escape. */
function asParameter(value: unknown): unknown {
  const isPlainList =
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((item) => typeof item === 'string') &&
    !/["\\]/.test(value.join(''));
  return isPlainList ? `{"${value.join('","')}"}` : value;
}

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
        text +
        (value instanceof Sql ? value.compile(bound) : `$${bound.push(asParameter(value))}`) +
        string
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

async function run<Rows>(
  db: Database,
  statement: Sql,
  send: (runner: QueryRunner, text: string, bound: unknown[]) => Promise<Rows>,
): Promise<Rows> {
  const bound: unknown[] = [];
  const text = statement.compile(bound);
  const runner = db.queryRunner ?? db.dataSource.createQueryRunner();

  try {
    const rows = await inTurn(runner, () => send(runner, text, bound));
    reportProgress();
    return rows;
  } finally {
    if (runner !== db.queryRunner) await runner.release();
  }
}

export const query = <Row = never>(db: Database, statement: Sql): Promise<Row[]> =>
  run(db, statement, async (runner, text, bound) => {
    const { records }: { records: Row[] } = await runner.query(text, bound, true);
    return records;
  });

/** For a statement that runs often, and whose best plan is the same whatever its values. */
export const queryPrepared = <Row extends object>(db: Database, statement: Sql): Promise<Row[]> =>
  run(db, statement, async (runner, text, bound) => {
    if (runner.isReleased) throw new QueryRunnerAlreadyReleasedError();

    const client: unknown = await runner.connect();
    if (!(client instanceof GuardedClient)) throw new Error('The pool was not made by `connect`.');
    return client.queryPrepared<Row>(text, bound);
  });

/** For a statement that always gives a row, such as an aggregate. */
export async function queryOne<Row>(db: Database, statement: Sql): Promise<Row> {
  const [row] = await query<Row>(db, statement);
  if (row === undefined) throw new Error(`No row came from: ${statement.compile([])}`);
  return row;
}

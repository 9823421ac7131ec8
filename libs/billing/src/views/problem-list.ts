import type { Page, Problem, ProblemQuery } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, when } from '@preprocessor/database';
import { fieldColumns, type Sheet } from '@preprocessor/formats';
import { everyItem, paged } from '../paging';
import { unknownServicesIn } from '../terms/batch-spellings';

export async function listProblems(
  db: Database,
  batch: BatchRow,
  filter: ProblemQuery,
): Promise<Page<Problem>> {
  const { severity, code } = filter;
  const { items, next } = await paged<{ content: Problem }>(
    db,
    filter,
    sql`SELECT sort_key AS "sortKey", content FROM problem
        WHERE batch_id = ${batch.id} AND ${when(severity, sql`severity = ${severity}`)}
          AND ${when(code, sql`code = ${code}`)}`,
    { by: 'text' },
  );
  return { items: items.map(({ content }) => content), next };
}

type ProblemRow = Pick<
  Problem,
  'severity' | 'code' | 'file' | 'row' | 'column' | 'service' | 'count' | 'amount' | 'message'
>;

/** On screen a file's bad rows are grouped by cause, as are a flood of unknown services. Here each has a row of its own. */
export function problemSheet(db: Database, batch: BatchRow): Sheet<ProblemRow> {
  async function* items() {
    const unread = await query<ProblemRow>(
      db,
      sql`SELECT severity, code, s.name AS file, source_row AS row, column_name AS "column",
                 NULL AS service, 1 AS count, NULL AS amount, message
          FROM row_problem p JOIN line_set s ON s.id = p.set_id
          WHERE s.batch_id = ${batch.id} AND NOT s.removed ORDER BY s.id, p.position`,
    );
    const listed = new Set(unread.map(({ code }) => code));

    yield* unread;
    for await (const problem of everyItem((page) => listProblems(db, batch, page))) {
      if (!listed.has(problem.code)) yield problem;
      if (problem.code === 'unknown-service' && problem.service === null) {
        for (const service of await unknownServicesIn(db, batch))
          yield { ...problem, service, message: `${service} is not set up.` };
      }
    }
  }

  return {
    name: `batch-${batch.number}-problems`,
    columns: fieldColumns<ProblemRow>(
      ['severity', 'code', 'file', 'row', 'column', 'service', 'count', 'amount', 'message'],
      ['row', 'count', 'amount'],
    ),
    items: items(),
  };
}

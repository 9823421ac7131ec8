import type { Person, Problem } from '@preprocessor/contracts';
import { query, sql, type Transaction } from '@preprocessor/database';
import { conflict, found } from '../refusal';
import { markStale } from '../sections/section-table';
import type { Edit } from './edit-batch';

/** Turns an error into a warning, which the reviewer sees with its reason. */
export const overrideProblem =
  (actor: Person, problemId: string, reason: string): Edit =>
  async (tx, batch) => {
    const { overridable, override, message } = await findProblem(tx, batch.id, problemId);
    if (!overridable)
      throw conflict('not-overridable', 'This problem must be mended, not overridden.');
    if (override) throw conflict('unchanged', `${override.by.name} has already overridden it.`);

    await query(
      tx,
      sql`INSERT INTO problem_override (batch_id, problem_id, reason, user_id)
          VALUES (${batch.id}, ${problemId}, ${reason}, ${actor.id})`,
    );
    await markSectionOf(tx, batch.id, problemId);
    return { action: 'overridden', summary: `Overrode an error: ${message}`, comment: reason };
  };

export const restoreProblem =
  (problemId: string): Edit =>
  async (tx, batch) => {
    const { override, message } = await findProblem(tx, batch.id, problemId);
    if (!override) throw conflict('unchanged', 'This problem is not overridden.');

    await query(
      tx,
      sql`DELETE FROM problem_override WHERE batch_id = ${batch.id} AND problem_id = ${problemId}`,
    );
    await markSectionOf(tx, batch.id, problemId);
    return { action: 'override-withdrawn', summary: `Withdrew the override of: ${message}` };
  };

async function findProblem(tx: Transaction, batchId: string, id: string): Promise<Problem> {
  const [row] = await query<{ content: Problem }>(
    tx,
    sql`SELECT content FROM problem WHERE batch_id = ${batchId} AND id = ${id}`,
  );
  return found(row, 'problem in this batch').content;
}

const markSectionOf = (tx: Transaction, batchId: string, problemId: string) =>
  markStale(
    tx,
    sql`batch.id = ${batchId}
        AND section.id IN (SELECT p.section FROM problem p WHERE p.batch_id = ${batchId} AND p.id = ${problemId})`,
  );

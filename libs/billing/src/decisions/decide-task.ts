import type {
  Decision,
  ExplainedDecision,
  SignedInUser,
  TaskOutcome,
} from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inTransaction,
  query,
  sql,
  type TaskRow,
  type Transaction,
} from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { noteEditor } from '../batch/editors';
import { moveTo } from '../batch/statuses';
import { nudgeWorkflow } from '../batch/with-batch';
import { amountText, counted } from '../phrases';
import { conflict, Refusal, requireRevision } from '../refusal';
import { followOutsideChange } from '../repricing/follow-outside-change';
import { recheckDependants, repriceOpenBatches } from '../repricing/reprice-open-batches';
import { closeTask, sendToKeying, sendToReview } from '../tasks/hand-over';
import { takeTask } from '../tasks/with-task';

const CHANGED_MEANWHILE = 'Another batch changed meanwhile';

export async function submitTask(
  db: Database,
  actor: SignedInUser,
  id: string,
  decision: Decision,
) {
  try {
    return await inTransaction(db, (tx) =>
      decide(tx, actor, id, 'submitted', decision, async (batch) => {
        await followOutsideChange(tx, batch, CHANGED_MEANWHILE);
        await requireNoErrors(tx, batch);

        await noteEditor(tx, batch.id, actor);
        await query(tx, sql`DELETE FROM draft WHERE batch_id = ${batch.id}`);
        moveTo(batch, 'pricing');
        return 'Submitted for review';
      }),
    );
  } catch (error) {
    // The refusal undid the finding of the errors too, and the keyer must be able to see them.
    if (error instanceof Refusal && error.code === 'has-errors') {
      const ofTask = sql`id = (SELECT batch_id FROM task WHERE task.id = ${id})`;
      await inTransaction(db, (tx) => repriceOpenBatches(tx, ofTask, CHANGED_MEANWHILE));
    }
    throw error;
  }
}

export const approveTask = (db: Database, actor: SignedInUser, id: string, decision: Decision) =>
  inTransaction(db, (tx) =>
    decide(tx, actor, id, 'approved', decision, async (batch, { step, roles }) => {
      await requireNoErrors(tx, batch);
      const warnings = counted(batch.warnings, 'warning');
      if (batch.warnings > 0 && !decision.acknowledgeWarnings) {
        const message = `Batch ${batch.number} has ${warnings}, which you must acknowledge to approve it.`;
        throw new Refusal('invalid', 'warnings-not-acknowledged', message);
      }

      await query(
        tx,
        sql`INSERT INTO approval (batch_id, step, role, user_id)
            VALUES (${batch.id}, ${step}, ${roles[0]}, ${actor.id})`,
      );
      await sendToReview(tx, batch);
      // The next step is a new task with its own timers, though the status stays the same.
      if (batch.status === 'review') await nudgeWorkflow(tx, batch.id);

      const acknowledged = batch.warnings > 0 ? `, acknowledging ${warnings}` : '';
      return `Approved revenue of ${amountText(batch.totals.revenue)}${acknowledged}`;
    }),
  );

export const returnTask = (
  db: Database,
  actor: SignedInUser,
  id: string,
  decision: ExplainedDecision,
) =>
  inTransaction(db, (tx) =>
    decide(tx, actor, id, 'returned', decision, async (batch) => {
      if (batch.reversesId) {
        throw conflict('is-reversal', 'A reversal has nothing to key. Approve it or reject it.');
      }

      if (batch.rebill)
        throw conflict('is-rebill', 'A re-bill has nothing to key. Approve it or reject it.');

      if (batch.input === 'dispute')
        throw conflict('is-dispute', 'A dispute has nothing to key. Approve it or reject it.');

      if (batch.input === 'accrual')
        throw conflict('is-accrual', 'An accrual has no keyer. A supervisor can adjust it.');

      await sendToKeying(tx, batch, decision.comment);
      return 'Returned for keying';
    }),
  );

export const rejectTask = (
  db: Database,
  actor: SignedInUser,
  id: string,
  decision: ExplainedDecision,
) =>
  inTransaction(db, async (tx) => {
    const batchId = await decide(tx, actor, id, 'rejected', decision, (batch) => {
      moveTo(batch, 'rejected');
      return 'Rejected';
    });

    await recheckDependants(tx, batchId);
    return batchId;
  });

/** `carryOut` gives the sentence for the batch's history. */
function decide(
  tx: Transaction,
  actor: SignedInUser,
  taskId: string,
  outcome: TaskOutcome,
  { revision, comment }: Decision,
  carryOut: (batch: BatchRow, task: TaskRow) => string | Promise<string>,
): Promise<string> {
  return takeTask(tx, actor, taskId, async (batch, task) => {
    if ((task.kind === 'keying') !== (outcome === 'submitted')) {
      throw conflict('wrong-task', `A ${task.kind} task cannot be ${outcome}.`);
    }
    requireRevision('batch', batch.revision, revision);

    await closeTask(tx, batch, task, outcome);
    const summary = await carryOut(batch, task);
    await recordOnBatch(tx, batch, actor, { action: outcome, summary, comment });
  });
}

async function requireNoErrors(tx: Transaction, batch: BatchRow) {
  if (batch.errors === 0) return;

  const errors = await query<{ field: string; message: string }>(
    tx,
    sql`SELECT coalesce(content ->> 'field', 'problems') AS field, content ->> 'message' AS message
        FROM problem WHERE batch_id = ${batch.id} AND severity = 'error'
        ORDER BY sort_key LIMIT 20`,
  );
  const message = `Batch ${batch.number} has ${counted(batch.errors, 'error')} to mend first.`;
  throw new Refusal('invalid', 'has-errors', `${message} ${errors[0]?.message ?? ''}`, errors);
}

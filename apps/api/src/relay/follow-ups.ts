import { query, sql, type Database, type Sql } from '@preprocessor/database';
import {
  FOLLOW_UP_CHANGED,
  FOLLOW_UP_WORKFLOW,
  followUpWorkflowId,
} from '@preprocessor/workflows/protocol';
import { findLostWorkflows } from './lost-workflows';
import type { Temporal } from './temporal';

/** A nudge is cleared only once Temporal has it, and only if no newer one has taken its place. */
export async function sendFollowUpNudges(db: Database, temporal: Temporal): Promise<void> {
  const due = await query<{ id: string; nudge: string }>(
    db,
    sql`SELECT dispute_id AS id, nudge FROM dispute_follow_up WHERE nudge IS NOT NULL`,
  );

  for (const { id, nudge } of due) {
    await temporal.call(({ workflow }) =>
      workflow.signalWithStart(FOLLOW_UP_WORKFLOW, {
        workflowId: followUpWorkflowId(id),
        taskQueue: temporal.taskQueue,
        args: [id],
        signal: FOLLOW_UP_CHANGED,
        signalArgs: [],
      }),
    );
    await query(
      db,
      sql`UPDATE dispute_follow_up SET nudge = NULL WHERE nudge = ${nudge} AND dispute_id = ${id}`,
    );
  }
}

const AWAITED = sql`SELECT dispute_id AS id FROM awaited_follow_up`;

const nudge = (db: Database, ids: Sql) =>
  query(
    db,
    sql`UPDATE dispute_follow_up SET nudge = gen_random_uuid() WHERE dispute_id = ANY(${ids})`,
  );

/** After Postgres is restored from a backup, a timer may be set for another date than the record's. */
export async function nudgeFollowUps(db: Database): Promise<void> {
  await nudge(db, AWAITED);
}

/** This also takes up the follow-up of a settled dispute that has been opened again. */
export async function restartLostFollowUps(db: Database, temporal: Temporal): Promise<void> {
  const awaited = await query<{ id: string }>(db, AWAITED);
  const { lost } = await findLostWorkflows(
    temporal,
    FOLLOW_UP_WORKFLOW,
    followUpWorkflowId,
    awaited,
  );

  if (lost.length > 0) await nudge(db, sql`${lost}::uuid[]`);
}

import { AWAITED_ERRANDS, type Errand, nudgeErrands } from '@preprocessor/billing';
import { type Database, query, sql } from '@preprocessor/database';
import {
  DELIVERY_WORKFLOW,
  FOLLOW_UP_CHANGED,
  FOLLOW_UP_WORKFLOW,
  LETTER_WORKFLOW,
} from '@preprocessor/workflows/protocol';
import { findLostWorkflows } from './lost-workflows';
import type { Temporal } from './temporal';

/** Each takes its subject's id. One that waits has a signal, to make it read Postgres again. */
const WORKFLOWS: Record<Errand, { type: string; signal?: string }> = {
  'follow-up': { type: FOLLOW_UP_WORKFLOW, signal: FOLLOW_UP_CHANGED },
  letter: { type: LETTER_WORKFLOW },
  delivery: { type: DELIVERY_WORKFLOW },
};

const ERRANDS = Object.keys(WORKFLOWS).filter((name): name is Errand => name in AWAITED_ERRANDS);

const AT_ONCE = 20;

/** Open workflows depend on this spelling. */
const workflowIdOf = (errand: Errand, subjectId: string) => `${errand}-${subjectId}`;

/** Empties the outbox. A nudge is removed only once Temporal has it, and a repeat does no harm. */
export async function sendErrandNudges(db: Database, temporal: Temporal): Promise<void> {
  for (;;) {
    const due = await query<{ errand: Errand; subjectId: string; ids: string[] }>(
      db,
      sql`SELECT errand, subject_id AS "subjectId", array_agg(id) AS ids FROM errand_nudge
          GROUP BY errand, subject_id ORDER BY min(id) LIMIT ${AT_ONCE}`,
    );

    await Promise.all(
      due.map(async ({ errand, subjectId, ids }) => {
        await wakeOrStart(temporal, errand, subjectId);
        await query(db, sql`DELETE FROM errand_nudge WHERE id = ANY(${ids})`);
      }),
    );
    if (due.length < AT_ONCE) return;
  }
}

async function wakeOrStart(temporal: Temporal, errand: Errand, subjectId: string): Promise<void> {
  const { type, signal } = WORKFLOWS[errand];
  const options = {
    workflowId: workflowIdOf(errand, subjectId),
    taskQueue: temporal.taskQueue,
    args: [subjectId],
  };

  await temporal.call<unknown>(({ workflow }) =>
    signal
      ? workflow.signalWithStart(type, { ...options, signal, signalArgs: [] })
      : workflow.start(type, { ...options, workflowIdConflictPolicy: 'USE_EXISTING' }),
  );
}

const awaited = (db: Database, errand: Errand) =>
  query<{ id: string }>(db, AWAITED_ERRANDS[errand]);

/** After Postgres is restored from a backup, a timer may be set for another date than the record's. */
export async function nudgeAwaitedErrands(db: Database): Promise<void> {
  for (const errand of ERRANDS) {
    const ids = (await awaited(db, errand)).map(({ id }) => id);
    await nudgeErrands(db, errand, ids);
  }
}

/** This also takes up the follow-up of a settled dispute that has been opened again. */
export async function restartLostErrands(db: Database, temporal: Temporal): Promise<void> {
  for (const errand of ERRANDS) {
    const { lost } = await findLostWorkflows(
      temporal,
      WORKFLOWS[errand].type,
      (id) => workflowIdOf(errand, id),
      await awaited(db, errand),
    );
    await nudgeErrands(db, errand, lost);
  }
}

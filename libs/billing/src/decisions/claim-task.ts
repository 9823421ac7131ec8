import type { SignedInUser } from '@preprocessor/contracts';
import { type Database, inTransaction, TaskRow } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { conflict } from '../refusal';
import { takeTask, withOpenTask } from '../tasks/with-task';

export const claimTask = (db: Database, actor: SignedInUser, taskId: string) =>
  inTransaction(db, (tx) =>
    takeTask(tx, actor, taskId, (batch, { kind }) =>
      recordOnBatch(tx, batch, actor, { action: 'claimed', summary: `Claimed the ${kind} task` }),
    ),
  );

export const releaseTask = (db: Database, actor: SignedInUser, taskId: string) =>
  inTransaction(db, (tx) =>
    withOpenTask(tx, taskId, async (batch, { assigneeId, kind }) => {
      if (assigneeId !== actor.id) throw conflict('not-yours', 'This task is not with you.');

      await tx.update(TaskRow, taskId, { assigneeId: null, claimed: false });
      await recordOnBatch(tx, batch, actor, {
        action: 'released',
        summary: `Released the ${kind} task`,
      });
    }),
  );

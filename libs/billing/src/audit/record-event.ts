import type { FieldChange, Person } from '@preprocessor/contracts';
import { type BatchRow, json, query, sql, type Transaction } from '@preprocessor/database';

export interface Happening {
  action: string;
  summary: string;
  comment?: string | null;
  changes?: FieldChange[];
}

export interface AuditEvent extends Happening {
  subjectKind: string;
  subjectId: string;
  revision: number | null;
}

/** Call it in the transaction of the change that it records. No actor means the product itself. */
export async function recordEvents(
  tx: Transaction,
  actor: Person | null,
  events: AuditEvent[],
): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO audit_event
          (actor_id, subject_kind, subject_id, action, summary, comment, revision, changes)
        SELECT ${actor?.id ?? null}, "subjectKind", "subjectId", action, summary,
               nullif(comment, ''), revision, coalesce(changes, '[]')
        FROM jsonb_to_recordset(${json(events)}) AS event (
          "subjectKind" text, "subjectId" text, action text, summary text,
          comment text, revision integer, changes jsonb)`,
  );
}

export const recordOnBatch = (
  tx: Transaction,
  batch: BatchRow,
  actor: Person | null,
  happening: Happening,
): Promise<void> =>
  recordEvents(tx, actor, [
    { subjectKind: 'batch', subjectId: batch.id, revision: batch.revision, ...happening },
  ]);

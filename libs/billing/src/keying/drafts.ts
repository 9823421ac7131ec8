import type { Draft, Person } from '@preprocessor/contracts';
import { type Database, json, query, sql } from '@preprocessor/database';
import { noteEditor } from '../batch/editors';
import { requireStatus } from '../batch/statuses';
import { actOnBatch } from '../batch/with-batch';
import { conflict } from '../refusal';

export async function loadDraft(db: Database, batchId: string): Promise<Draft> {
  const [draft] = await query<Draft>(
    db,
    sql`SELECT version, content FROM draft WHERE batch_id = ${batchId}`,
  );
  return draft ?? { version: 0, content: null };
}

/** A draft is not part of the batch until it is keyed, so saving one raises no revision. */
export function saveDraft(db: Database, actor: Person, id: string, draft: Draft): Promise<Draft> {
  return actOnBatch(db, id, async (tx, batch) => {
    requireStatus(batch, ['keying'], 'be edited');
    if ((await loadDraft(tx, id)).version !== draft.version) {
      throw conflict('stale-draft', 'This form was saved from another window since you opened it.');
    }

    const version = draft.version + 1;
    await query(
      tx,
      sql`INSERT INTO draft (batch_id, version, content)
          VALUES (${id}, ${version}, ${json(draft.content)})
          ON CONFLICT (batch_id) DO UPDATE SET version = excluded.version, content = excluded.content`,
    );
    await noteEditor(tx, id, actor);

    return { version, content: draft.content };
  });
}

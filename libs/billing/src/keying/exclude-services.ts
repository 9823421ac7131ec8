import type { Person } from '@preprocessor/contracts';
import { query, sql, type Transaction } from '@preprocessor/database';
import type { Happening } from '../audit/record-event';
import { listed } from '../phrases';
import { conflict } from '../refusal';
import type { Edit } from './edit-batch';

/** Their lines stay in the batch's cost, as unrecovered, and earn nothing (billing rule 3). */
export async function excludeServices(
  tx: Transaction,
  actor: Person,
  batchId: string,
  identifiers: string[],
  reason: string,
): Promise<Happening> {
  await query(
    tx,
    sql`INSERT INTO service_exclusion (batch_id, identifier, reason, user_id)
        SELECT ${batchId}, unnest(${identifiers}::text[]), ${reason}, ${actor.id}
        ON CONFLICT DO NOTHING`,
  );

  const summary = `Excluded every line of ${listed(identifiers)}`;
  return { action: 'service-excluded', summary, comment: reason };
}

export const includeService =
  (identifier: string): Edit =>
  async (tx, batch) => {
    const undone = await query(
      tx,
      sql`DELETE FROM service_exclusion WHERE batch_id = ${batch.id} AND identifier = ${identifier}
          RETURNING identifier`,
    );
    if (undone.length === 0) throw conflict('unchanged', `${identifier} is not excluded.`);

    return { action: 'service-included', summary: `Included ${identifier} again` };
  };

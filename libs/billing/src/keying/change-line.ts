import type {
  ExplainedEdit,
  LineCorrection,
  LineId,
  LineValues,
  Person,
} from '@preprocessor/contracts';
import { json, query, sql, type Transaction } from '@preprocessor/database';
import { changesBetween } from '../audit/changes-between';
import { loadOrganisation } from '../organisation';
import { conflict, found } from '../refusal';
import type { Edit } from './edit-batch';

// A line as read is never rewritten. What a keyer does to it is a record of its own.

export const correctLine =
  (actor: Person, id: LineId, { corrected, reason }: LineCorrection): Edit =>
  async (tx, batch) => {
    const line = await findLine(tx, batch.id, id);
    await recordChange(tx, actor, id, 'correct', corrected, reason);

    const { taxName } = await loadOrganisation(tx);
    const changes = changesBetween(
      describe(line, taxName),
      describe({ ...line, ...corrected }, taxName),
    );
    return {
      action: 'line-corrected',
      summary: `Corrected ${line.place}`,
      comment: reason,
      changes,
    };
  };

export const excludeLine =
  (actor: Person, id: LineId, { reason }: ExplainedEdit): Edit =>
  async (tx, batch) => {
    const { place, amount } = await findLine(tx, batch.id, id);
    await recordChange(tx, actor, id, 'exclude', {}, reason);

    return { action: 'line-excluded', summary: `Excluded ${place}, of ${amount}`, comment: reason };
  };

export const restoreLine =
  (id: LineId): Edit =>
  async (tx, batch) => {
    const { place } = await findLine(tx, batch.id, id);
    const undone = await query(
      tx,
      sql`DELETE FROM line_change WHERE set_id = ${id.setId} AND ordinal = ${id.ordinal}
          RETURNING action`,
    );
    if (undone.length === 0) throw conflict('unchanged', 'This line stands as it was read.');

    return { action: 'line-restored', summary: `Restored ${place} as it was read` };
  };

async function findLine(tx: Transaction, batchId: string, { setId, ordinal }: LineId) {
  const [line] = await query<LineValues & { place: string; kind: string }>(
    tx,
    sql`SELECT format('row %s of %s', l.source_row, s.name) AS place, s.kind,
               g.service, l.date, g.charge_type AS "chargeType", l.quantity, g.unit, l.amount, l.tax
        FROM line_at(${setId}, ${ordinal}) l
        JOIN line_sum g USING (set_id, sum_index)
        JOIN line_set s ON s.id = l.set_id
        WHERE s.batch_id = ${batchId} AND NOT s.removed`,
  );
  if (line && line.kind !== 'file') {
    throw conflict(
      'not-from-a-file',
      'This line was not read from a file. Change it where it was entered.',
    );
  }
  return found(line, 'line in this batch');
}

function recordChange(
  tx: Transaction,
  actor: Person,
  { setId, ordinal }: LineId,
  action: 'correct' | 'exclude',
  corrected: Partial<LineValues>,
  reason: string,
) {
  return query(
    tx,
    sql`INSERT INTO line_change (set_id, ordinal, action, corrected, reason, user_id)
        VALUES (${setId}, ${ordinal}, ${action}, ${json(corrected)}, ${reason}, ${actor.id})
        ON CONFLICT (set_id, ordinal) DO UPDATE
        SET (action, corrected, reason, user_id) =
            (excluded.action, excluded.corrected, excluded.reason, excluded.user_id)`,
  );
}

const describe = (line: LineValues, taxName: string) => ({
  Service: line.service,
  Date: line.date,
  'Charge type': line.chargeType,
  Quantity: line.quantity,
  Unit: line.unit,
  Amount: line.amount,
  [taxName]: line.tax,
});

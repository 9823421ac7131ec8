import type { Notice } from '@preprocessor/contracts';
import { type BatchRow, query, sql, type Sql, type Transaction } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { batchTypeOf } from './batch-type-of';

export const SUPERVISORS = sql`'supervisor' = ANY(app_user.roles)`;

export const theUser = (id: string): Sql => sql`app_user.id = ${id}`;

/**
 * Tells the active users of whom `to`, a condition on the row `app_user`, holds. Mail goes later and
 * apart, so that trouble with it cannot hold up a batch.
 */
export async function notify(
  tx: Transaction,
  batch: BatchRow,
  to: Sql,
  kind: Notice['kind'],
  news: string,
  disputeId: string | null = null,
): Promise<void> {
  const { name } = await batchTypeOf(tx, batch);
  const text = `${name}, ${periodName(batch.period)}: ${news}`;

  await query(
    tx,
    sql`INSERT INTO notice (user_id, batch_id, dispute_id, kind, text, mail_at)
        SELECT id, ${batch.id}, ${disputeId}::uuid, ${kind}, ${text}, CASE WHEN email IS NOT NULL THEN now() END
        FROM app_user WHERE active AND ${to}`,
  );
}

/** Tells the supervisors. Every such notice names a batch, so this names the export's newest. */
export async function notifyOfExport(tx: Transaction, number: number, text: string): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO notice (user_id, batch_id, export_number, kind, text, mail_at)
        SELECT app_user.id, entry.batch_id, export.number, 'needs-attention', ${text},
               CASE WHEN email IS NOT NULL THEN now() END
        FROM app_user, export JOIN ledger_entry entry ON entry.id = export.last_entry
        WHERE export.number = ${number} AND app_user.active AND ${SUPERVISORS}`,
  );
}

import { type Database, inTransaction, query, sql, type Transaction } from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import { DateTime } from 'luxon';
import { notify, SUPERVISORS } from '../batch/notices';
import { requireBatch } from '../batch/require-batch';
import { chargeInWords } from '../disputes/balances';
import { lockDispute, recordOnDispute } from '../disputes/follow-ups';
import { loadOrganisation } from '../organisation';
import { amountText } from '../phrases';

/**
 * Sends a dispute's follow-up notice, once, if its day has begun. Otherwise gives when that will
 * be, in milliseconds since 1970. Null means that there is nothing more to wait for.
 */
export const chaseDispute = (db: Database, id: string): Promise<number | null> =>
  inTransaction(db, async (tx) => {
    const dispute = await lockDispute(tx, id);
    const [awaited] = await query<{ date: string; people: string[] }>(
      tx,
      sql`SELECT due_on AS date,
                 ARRAY(SELECT u.id FROM app_user u WHERE active AND u.id IN (f.user_id, d.user_id)) AS people
          FROM awaited_follow_up f JOIN dispute d ON d.id = f.dispute_id WHERE d.id = ${id}`,
    );
    if (!dispute || !awaited) return null;

    const { date, people } = awaited;
    const dueAt = await startOfDay(tx, date);
    if (dueAt > Date.now()) return dueAt;

    const { number, batchId, outstanding } = dispute;
    await notify(
      tx,
      await requireBatch(tx, batchId),
      people.length > 0 ? sql`app_user.id = ANY(${people})` : SUPERVISORS,
      'reminder',
      `follow up dispute ${number}, of ${chargeInWords(dispute)}. ${amountText(outstanding)} is outstanding.`,
      id,
    );
    await query(tx, sql`UPDATE dispute_follow_up SET reminded = true WHERE dispute_id = ${id}`);
    await recordOnDispute(tx, id, null, {
      action: 'follow-up-due',
      summary: `The follow-up of dispute ${number} fell due on ${dateName(date)}`,
    });
    return null;
  });

async function startOfDay(tx: Transaction, date: string): Promise<number> {
  const { timeZone } = await loadOrganisation(tx);
  return DateTime.fromISO(date, { zone: timeZone }).toMillis();
}

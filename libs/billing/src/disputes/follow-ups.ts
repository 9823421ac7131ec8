import type { DisputeChange, Person } from '@preprocessor/contracts';
import {
  Database,
  inTransaction,
  lock,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import { type Happening, recordEvents } from '../audit/record-event';
import { nudgeErrands } from '../errands';
import { dateIn, loadOrganisation } from '../organisation';
import { conflict, found, invalidField } from '../refusal';
import { type DisputeBalance, loadBalances } from './balances';

export const recordOnDispute = (
  tx: Transaction,
  id: string,
  actor: Person | null,
  happening: Happening,
): Promise<void> =>
  recordEvents(tx, actor, [
    { subjectKind: 'dispute', subjectId: id, revision: null, ...happening },
  ]);

/** Undefined if there is no such dispute. It cannot be withdrawn until the transaction ends. */
export async function lockDispute(
  tx: Transaction,
  id: string,
): Promise<DisputeBalance | undefined> {
  await lock(tx, `follow-up ${id}`);
  await query(tx, sql`SELECT FROM dispute WHERE id = ${id} FOR KEY SHARE`);
  return (await loadBalances(tx, sql`d.id = ${id}`))[0];
}

export const commentOnDispute = (db: Database, actor: Person, id: string, comment: string) =>
  inTransaction(db, async (tx) => {
    const { number } = found(await lockDispute(tx, id), 'dispute');
    const summary = `Commented on dispute ${number}`;
    await recordOnDispute(tx, id, actor, { action: 'commented', summary, comment });
  });

/** Sets the supplier's reference or the follow-up date. Neither moves money, so neither is reviewed. */
export const changeDispute = (db: Database, actor: Person, id: string, change: DisputeChange) =>
  inTransaction(db, async (tx) => {
    const dispute = found(await lockDispute(tx, id), 'dispute');
    const [old = { reference: null, followUpOn: null }] = await query<Required<DisputeChange>>(
      tx,
      sql`SELECT reference, due_on AS "followUpOn" FROM dispute_follow_up WHERE dispute_id = ${id}`,
    );
    const { reference = old.reference, followUpOn = old.followUpOn } = change;

    const changes = [
      { field: "Supplier's reference", before: old.reference, after: reference },
      {
        field: 'Follow up on',
        before: old.followUpOn && dateName(old.followUpOn),
        after: followUpOn && dateName(followUpOn),
      },
    ].filter(({ before, after }) => before !== after);
    if (changes.length === 0) return;

    await query(
      tx,
      sql`INSERT INTO dispute_follow_up (dispute_id, reference) VALUES (${id}, ${reference})
          ON CONFLICT (dispute_id) DO UPDATE SET reference = excluded.reference`,
    );
    if (followUpOn !== old.followUpOn) await moveFollowUp(tx, actor, dispute, followUpOn);

    const summary = `Changed dispute ${dispute.number}`;
    await recordOnDispute(tx, id, actor, { action: 'changed', summary, changes });
  });

async function moveFollowUp(
  tx: Transaction,
  actor: Person,
  { id, number, status }: DisputeBalance,
  date: string | null,
): Promise<void> {
  if (date !== null) {
    if (status === 'settled' || status === 'void')
      throw conflict(
        'dispute-not-open',
        `Dispute ${number} is ${status}, so it needs no follow-up.`,
      );

    const today = dateIn((await loadOrganisation(tx)).timeZone);
    if (date < today)
      throw invalidField('followUpOn', `Expected today, ${dateName(today)}, or a later day.`);
  }

  await query(
    tx,
    sql`UPDATE dispute_follow_up
        SET due_on = ${date}, user_id = ${actor.id}, reminded = false
        WHERE dispute_id = ${id}`,
  );
  await nudgeErrands(tx, 'follow-up', [id]);
}

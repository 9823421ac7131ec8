import type { SignedInUser } from '@preprocessor/contracts';
import {
  queryOne,
  sql,
  UserRow,
  type Database,
  type Sql,
  type TaskRow,
} from '@preprocessor/database';
import { conflict, Refusal } from '../refusal';

const BARS = {
  'wrong-role': (task: TaskRow) => `This task is for a ${task.roles.join(' or a ')}.`,
  'own-batch': () =>
    'You uploaded, keyed, edited or asked for this batch, so someone else must review it.',
  'approved-already': () => 'You approved an earlier step, so someone else must decide this one.',
};

type Decider = Pick<SignedInUser, 'id' | 'roles'>;

/**
 * What bars a user from the row `task`, or NULL. Inboxes, assignments and decisions all use it, so
 * that nobody is offered what they would be refused.
 */
const bar = (id: Sql, roles: Sql) => sql`
  CASE
    WHEN NOT task.roles && ${roles} THEN 'wrong-role'
    WHEN task.kind = 'keying' THEN NULL
    WHEN EXISTS (SELECT FROM batch_editor WHERE batch_id = task.batch_id AND user_id = ${id})
      THEN 'own-batch'
    WHEN EXISTS (SELECT FROM approval WHERE batch_id = task.batch_id AND user_id = ${id})
      THEN 'approved-already'
  END`;

export const barOn = ({ id, roles }: Decider): Sql => bar(sql`${id}`, sql`${roles}`);

/** A condition on the row `app_user`. */
export const mayDecide = ({ id }: TaskRow): Sql =>
  sql`(SELECT ${bar(sql`app_user.id`, sql`app_user.roles`)} IS NULL FROM task WHERE task.id = ${id})`;

/** Why the user may not decide an open task, or null if they may. */
export async function objectionTo(db: Database, user: Decider, task: TaskRow) {
  return (await barFrom(db, user, task)) ?? (await claimOfAnother(db, user, task));
}

async function barFrom(db: Database, user: Decider, task: TaskRow) {
  const { barred } = await queryOne<{ barred: keyof typeof BARS | null }>(
    db,
    sql`SELECT ${barOn(user)} AS barred FROM task WHERE id = ${task.id}`,
  );
  return barred && new Refusal('forbidden', barred, BARS[barred](task));
}

async function claimOfAnother(db: Database, user: Decider, { claimed, assigneeId }: TaskRow) {
  if (!claimed || assigneeId === null || assigneeId === user.id) return null;

  const holder = await db.findOneByOrFail(UserRow, { id: assigneeId });
  return conflict('claimed', `${holder.name} has claimed this task.`);
}

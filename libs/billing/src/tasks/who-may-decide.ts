import type { SignedInUser } from '@preprocessor/contracts';
import { mapRead, type Read, rowsOf, sql, type Sql, type TaskRow } from '@preprocessor/database';
import { conflict, Refusal } from '../refusal';

const BARS = {
  'wrong-role': (task: Pick<TaskRow, 'roles'>) =>
    `This task is for a ${task.roles.join(' or a ')}.`,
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

type Standing = Pick<TaskRow, 'roles'> & {
  barred: keyof typeof BARS | null;
  holder: string | null;
};

/** Why the user may not decide a batch's open task. Null if they may, or it has none. */
export const objectionTo = (user: Decider, batchId: string): Read<Refusal | null> =>
  mapRead(
    rowsOf<Standing>(
      sql`SELECT roles, ${barOn(user)} AS barred,
                 (SELECT name FROM app_user
                  WHERE id = task.assignee_id AND task.claimed AND id <> ${user.id}) AS holder
          FROM task WHERE batch_id = ${batchId} AND outcome IS NULL`,
    ),
    ([task]) => {
      if (task?.barred) return new Refusal('forbidden', task.barred, BARS[task.barred](task));
      return task?.holder ? conflict('claimed', `${task.holder} has claimed this task.`) : null;
    },
  );

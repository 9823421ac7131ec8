import { invalidField, lockSetup } from '@preprocessor/billing';
import type { Person, User, UserInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { containing, sql, TaskRow, type Transaction, UserRow, when } from '@preprocessor/database';
import { ArrayContains, IsNull, Not } from 'typeorm';
import type { Draft, Fault, SetupKind } from '../records/setup-kind';
import { changeAccess } from './user-access';

const LAST_ADMIN = 'This is the only active admin. Make someone else an admin first.';

export const describeUser = (user: Omit<UserInput, 'password'>) => ({
  Name: user.name,
  Email: user.email,
  Roles: user.roles.toSorted().join(', '),
  Active: user.active ? 'Yes' : 'No',
  'Single sign-on': user.singleSignOn ? 'Yes' : 'No',
});

export const users: SetupKind<UserInput, User> = {
  ...RECORDS.users,
  keyOf: ({ id }) => id,

  select: ({ search, active }, keys) => sql`
    SELECT (lower(name) || ' ' || username) COLLATE "C" AS "sortKey",
           id, username, name, email, roles, active, revision, single_sign_on AS "singleSignOn",
           to_json(password_set_at) AS "passwordSetAt"
    FROM app_user
    WHERE ${when(keys, sql`id = ANY(${keys})`)}
      AND ${when(active, sql`active = ${active}`)}
      AND ${when(search, sql`concat_ws(' ', username, name, email) ILIKE ${containing(search)}`)}`,

  labelOf: ({ username }) => username,

  describe: (user) => ({
    ...describeUser(user),
    'Password set': user.passwordSetAt && new Date(user.passwordSetAt).toUTCString(),
  }),

  async faultsIn(tx, drafts) {
    const faults: Fault[] = [];
    for (const [index, draft] of drafts.entries()) {
      const fault = await faultIn(tx, draft);
      if (fault) faults.push({ index, ...fault });
    }
    return faults;
  },

  async write(tx, drafts, actor) {
    const ids: string[] = [];
    for (const draft of drafts) ids.push(await writeUser(tx, actor, draft));
    return ids;
  },

  async remove(tx, user) {
    if (await isLastAdmin(tx, user)) throw invalidField('roles', LAST_ADMIN);
    await tx.delete(UserRow, user.id);
  },
};

async function faultIn(tx: Transaction, { input, current }: Draft<UserInput, User>) {
  if (!current) {
    if (await tx.existsBy(UserRow, { username: input.username })) {
      return {
        field: 'username',
        taken: true,
        message: `There is already a user ${input.username}.`,
      };
    }
    return input.password || input.singleSignOn
      ? null
      : { field: 'password', message: 'A new user needs a password, or single sign-on.' };
  }

  if (input.username !== current.username) {
    return { field: 'username', message: 'A username cannot be changed.' };
  }
  const staysAdmin = input.active && input.roles.includes('admin');
  return !staysAdmin && (await isLastAdmin(tx, current))
    ? { field: 'roles', message: LAST_ADMIN }
    : null;
}

const isLastAdmin = async (tx: Transaction, { id }: User) =>
  !(await tx.existsBy(UserRow, { id: Not(id), active: true, roles: ArrayContains(['admin']) }));

async function writeUser(tx: Transaction, actor: Person, draft: Draft<UserInput, User>) {
  const { password, ...input } = draft.input;
  const { current } = draft;

  const { id, roles, active } = await tx.save(
    tx.create(UserRow, {
      ...input,
      ...(!input.singleSignOn && { providerId: null }),
      id: current?.id,
      roles: [...new Set(input.roles)],
      revision: (current?.revision ?? 0) + 1,
    }),
  );

  await changeAccess(tx, actor, id, draft);
  await releaseTasksBeyond(tx, { id, roles, active });
  return id;
}

/** Lets go of the tasks that the user may no longer decide. */
export async function releaseTasksBeyond(
  tx: Transaction,
  { id, roles, active }: Pick<User, 'id' | 'roles' | 'active'>,
) {
  await lockSetup(tx);
  const held = await tx.findBy(TaskRow, { assigneeId: id, outcome: IsNull() });
  for (const task of held) {
    if (active && task.roles.some((role) => roles.includes(role))) continue;
    await tx.update(TaskRow, task.id, { assigneeId: null, claimed: false });
  }
}

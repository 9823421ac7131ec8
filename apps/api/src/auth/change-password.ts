import { conflict, found, invalidField, Refusal } from '@preprocessor/billing';
import type { PasswordChange, PasswordReset, SignedInUser } from '@preprocessor/contracts';
import {
  Database,
  inTransactionOnce,
  lock,
  type Transaction,
  UserRow,
} from '@preprocessor/database';
import {
  CHANGE_IT,
  type Chooser,
  endCredentials,
  holderOf,
  issueCredential,
  LASTS_MS,
  lockUser,
  recordOnUser,
  setPassword,
  tellOwner,
} from '@preprocessor/setup';
import { checkPassword } from './check-password';

export async function changeOwnPassword(
  db: Database,
  caller: SignedInUser,
  { currentPassword, password }: PasswordChange,
  address: string,
): Promise<UserRow> {
  const refusal = () => invalidField('currentPassword', 'This is not your current password.');
  const checked = await checkPassword(db, caller.username, currentPassword, address);
  if (!checked) throw refusal();

  return inTurn(db, async (tx) => {
    if ((await lockUser(tx, caller.id)).passwordHash !== checked.passwordHash) throw refusal();
    return replace(tx, caller, password, 'owner', 'Changed the password');
  });
}

export function makeResetLink(db: Database, caller: SignedInUser, id: string) {
  return inTurn(db, async (tx) => {
    const user = found(await tx.findOneBy(UserRow, { id }), 'user');
    if (!user.active) throw conflict('inactive', `${user.name} is deactivated.`);

    await endCredentials(tx, id, ['reset']);
    const { token } = await issueCredential(tx, id, 'reset', 'Reset link', {
      given: caller.id !== id || caller.provisional,
      providerId: null,
    });
    await recordOnUser(tx, caller, user, {
      action: 'reset-link-made',
      summary: `Made a password reset link for ${user.username}`,
    });

    if (caller.id !== id)
      await tellOwner(tx, user, `${caller.name} made a link that resets your password.`);

    return { token, expiresAt: new Date(Date.now() + LASTS_MS.reset).toISOString() };
  });
}

export function resetPassword(db: Database, { secret, password }: PasswordReset): Promise<UserRow> {
  return inTurn(db, async (tx) => {
    const holder = await holderOfLink(tx, secret);
    const chooser = holder.provisional ? 'link-holder' : 'owner';
    const set = await replace(
      tx,
      holder,
      password,
      chooser,
      'Used a reset link to choose the password',
    );

    if (set.passwordGiven)
      await tellOwner(
        tx,
        set,
        `Your password was set with a reset link, which an admin could have used. ${CHANGE_IT}`,
      );
    return set;
  });
}

/** Two requests cannot both use one link. */
const inTurn = <Result>(db: Database, work: (tx: Transaction) => Promise<Result>) =>
  inTransactionOnce(db, async (tx) => {
    await lock(tx, 'passwords');
    return work(tx);
  });

async function replace(
  tx: Transaction,
  user: SignedInUser,
  password: string,
  chooser: Chooser,
  deed: string,
): Promise<UserRow> {
  await recordOnUser(tx, user, user, {
    action: 'password-set',
    summary: `${deed} of ${user.username}`,
  });
  return setPassword(tx, user.id, password, chooser);
}

export async function holderOfLink(db: Database, secret: string): Promise<SignedInUser> {
  const user = await holderOf(db, 'reset', secret);
  if (user) return user;

  throw new Refusal(
    'missing',
    'link-expired',
    'This link has been used or has expired. Ask an admin for a new one.',
  );
}

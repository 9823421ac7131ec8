import { changesBetween, lockSetup } from '@preprocessor/billing';
import {
  type Database,
  inTransaction,
  inTransactionOnce,
  type Transaction,
  UserRow,
} from '@preprocessor/database';
import {
  describeUser,
  endCredentials,
  recordOnUser,
  releaseTasksBeyond,
} from '@preprocessor/setup';
import { SignOnFailed } from './failure';
import type { Identity } from './identity';

/** Finds or adds the user that the provider vouches for, and brings them into line with it. */
export async function admit(db: Database, identity: Identity): Promise<UserRow> {
  const known = await db.findOneBy(UserRow, { providerId: identity.providerId });

  if (identity.roles.length === 0) {
    if (known) await shutOut(db, known);
    throw new SignOnFailed(
      'no-role',
      `${identity.username ?? identity.providerId} is in no group that has a role.`,
    );
  }

  // Changing set-up waits for any pricing under way, which an ordinary sign-in must not.
  if (known?.active && changesFrom(known, identity).length === 0) return known;

  return inTransaction(db, async (tx) => {
    await lockSetup(tx);
    return follow(tx, await accountFor(tx, identity), identity);
  });
}

/** A username proves nothing, so it leads only to an account that an admin has set aside for it. */
async function accountFor(tx: Transaction, { providerId, username }: Identity): Promise<UserRow> {
  const known = await tx.findOneBy(UserRow, { providerId });
  if (known) return known;

  if (username === undefined) {
    throw new SignOnFailed(
      'no-username',
      `${providerId} has no usable preferred_username or email.`,
    );
  }

  const namesake = await tx.findOneBy(UserRow, { username });
  if (namesake && (!namesake.singleSignOn || namesake.providerId !== null)) {
    throw new SignOnFailed(
      'username-taken',
      `The username ${username} belongs to another account.`,
    );
  }

  const blank = { name: username, email: null, roles: [], active: true, revision: 0 };
  return namesake ?? tx.create(UserRow, { username, singleSignOn: true, ...blank });
}

async function follow(tx: Transaction, before: UserRow, identity: Identity): Promise<UserRow> {
  if (!before.active) throw new SignOnFailed('inactive', `${before.username} is deactivated.`);

  const { providerId } = identity;
  const revision = before.revision + 1;
  const user = await tx.save(
    tx.create(UserRow, { ...updated(before, identity), providerId, revision }),
  );

  await releaseTasksBeyond(tx, user);
  await recordOnUser(tx, null, user, {
    action: before.revision === 0 ? 'added' : 'changed',
    summary: `${before.revision === 0 ? 'Added' : 'Updated'} the user ${user.username} from single sign-on`,
    changes: changesFrom(before, identity),
  });
  return user;
}

function shutOut(db: Database, user: UserRow): Promise<void> {
  return inTransactionOnce(db, async (tx) => {
    await endCredentials(tx, user.id, ['sign-in', 'token']);
    await recordOnUser(tx, null, user, {
      action: 'sign-on-refused',
      summary: `Ended the sign-ins and tokens of ${user.username}, who is in no group that has a role`,
    });
  });
}

const updated = (user: UserRow, { name, email, roles }: Identity) => ({
  id: user.id,
  username: user.username,
  singleSignOn: true,
  active: user.active,
  name: name ?? user.name,
  email: email ?? user.email,
  roles,
});

const changesFrom = (user: UserRow, identity: Identity) =>
  changesBetween(describeUser(user), describeUser(updated(user, identity)));

import { type Database, inTransactionOnce, UserRow } from '@preprocessor/database';
import {
  endProvisional,
  lockUser,
  NO_PASSWORD,
  recordOnUser,
  tellOwner,
} from '@preprocessor/setup';

/**
 * Signing on through the provider is to its user what choosing a password is to others. They may
 * not know a password that they were given, and so could never change it: it is taken away.
 */
export const takeAccount = (db: Database, userId: string): Promise<void> =>
  inTransactionOnce(db, async (tx) => {
    const before = await lockUser(tx, userId);

    if (before.passwordGiven) {
      await tx.update(UserRow, userId, NO_PASSWORD);
      await tellOwner(tx, before, 'Single sign-on removed the password that you had been given.');
      await recordOnUser(tx, null, before, {
        action: 'password-removed',
        summary: `Removed the password that ${before.username} had been given, at their single sign-on`,
      });
    }
    await endProvisional(tx, before, 'You signed in with single sign-on.');
  });

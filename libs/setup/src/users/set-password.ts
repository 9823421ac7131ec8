import { query, sql, type Transaction, UserRow } from '@preprocessor/database';
import { endCredentials, lockUser } from './credentials';
import { endProvisional } from './end-provisional';
import { isPassword, passwordColumns } from './passwords';

/**
 * Who chose a password. Whoever holds a reset link is taken for the owner, so that using it ends
 * what came before, but could be the admin who made it, so the new password counts as given.
 */
export type Chooser = 'owner' | 'link-holder' | 'someone-else';

const DEEDS = {
  owner: 'You changed your password.',
  'link-holder': 'A reset link was used.',
};

/** Ends every sign-in and reset link that the old password could have led to. */
export async function setPassword(
  tx: Transaction,
  userId: string,
  password: string,
  chooser: Chooser,
): Promise<UserRow> {
  const before = await lockUser(tx, userId);

  // Typing a given password in again does not make it a secret.
  const passwordGiven =
    chooser !== 'owner' ||
    (before.passwordGiven && (await isPassword(password, before.passwordHash)));

  await tx.update(UserRow, userId, { ...(await passwordColumns(password)), passwordGiven });
  await endCredentials(tx, userId, ['sign-in', 'reset']);
  // A new password is no use to someone who is locked out for having forgotten the old one.
  await query(tx, sql`DELETE FROM sign_in_attempt WHERE username = ${before.username}`);
  if (chooser !== 'someone-else') await endProvisional(tx, before, DEEDS[chooser]);

  return tx.findOneByOrFail(UserRow, { id: userId });
}

export const NO_PASSWORD = { passwordHash: null, passwordSetAt: null, passwordGiven: false };

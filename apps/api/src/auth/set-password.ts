import type { SignedInUser } from '@preprocessor/contracts';
import { UserRow, type Database } from '@preprocessor/database';
import { forgetAttempts } from './check-password';
import { endCredentials } from './credentials';
import { passwordColumns } from './passwords';

/** Ends every sign-in and reset link that the old password could have led to. Tokens stay. */
export async function setPassword(
  tx: Database,
  { id, username }: Pick<SignedInUser, 'id' | 'username'>,
  password: string,
): Promise<void> {
  await tx.update(UserRow, id, await passwordColumns(password));
  await endCredentials(tx, id, ['sign-in', 'reset']);
  await forgetAttempts(tx, username);
}

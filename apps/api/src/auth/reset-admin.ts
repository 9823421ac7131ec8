import { lockSetup } from '@preprocessor/billing';
import {
  inTransactionOnce,
  requireCurrentSchema,
  UserRow,
  withDatabase,
} from '@preprocessor/database';
import {
  CHANGE_IT,
  randomPassword,
  recordOnUser,
  setPassword,
  tellOwner,
} from '@preprocessor/setup';

/** The way back in when no admin can sign in, whatever has become of the user `admin`. */
export function resetAdmin(databaseUrl: string): Promise<string> {
  return withDatabase(databaseUrl, async (db) => {
    await requireCurrentSchema(db);
    const password = randomPassword();

    await inTransactionOnce(db, async (tx) => {
      await lockSetup(tx);
      const before = await tx.findOneBy(UserRow, { username: 'admin' });

      const admin = await tx.save(
        tx.create(UserRow, {
          id: before?.id,
          username: 'admin',
          name: before?.name ?? 'Admin',
          roles: [...new Set([...(before?.roles ?? []), 'admin' as const])],
          active: true,
          revision: (before?.revision ?? 0) + 1,
        }),
      );
      const set = await setPassword(tx, admin.id, password, 'someone-else');
      await tellOwner(tx, set, `An operator set your password from the command line. ${CHANGE_IT}`);
      await recordOnUser(tx, null, admin, {
        action: 'password-set',
        summary: 'Made admin an active admin with a new password, from the command line',
      });
    });

    return password;
  });
}

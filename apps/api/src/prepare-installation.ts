import { loadOrganisation, lockSetup, recordEvents } from '@preprocessor/billing';
import { passwordSchema } from '@preprocessor/contracts';
import {
  inTransactionOnce,
  json,
  OrganisationRow,
  query,
  sql,
  type Transaction,
  UserRow,
  withDatabase,
} from '@preprocessor/database';
import { builtInFormats } from '@preprocessor/formats';
import { passwordColumns, randomPassword } from '@preprocessor/setup';

/** Creates `admin` on an empty database, and keeps the built-in formats as the program has them. */
export function prepareInstallation(
  databaseUrl: string,
  { adminPassword, demo }: { adminPassword?: string; demo: boolean },
): Promise<{ generatedAdminPassword: string | null }> {
  return withDatabase(databaseUrl, (db) =>
    inTransactionOnce(db, async (tx) => {
      await lockSetup(tx);
      await storeBuiltInFormats(tx);

      if (await tx.exists(UserRow)) {
        if (demo && !(await loadOrganisation(tx)).demo) {
          throw new Error(
            'This database was not created as a demo, so it cannot be started with --demo.',
          );
        }
        return { generatedAdminPassword: null };
      }

      const password = adminPassword ?? randomPassword();
      await createAdmin(tx, password);
      await tx.update(OrganisationRow, { singleton: true }, { demo });
      return { generatedAdminPassword: adminPassword === undefined ? password : null };
    }),
  );
}

async function createAdmin(tx: Transaction, password: string) {
  const [fault] = passwordSchema.safeParse(password).error?.issues ?? [];
  if (fault) throw new Error(`PREPROCESSOR_ADMIN_PASSWORD will not do. ${fault.message}`);

  const columns = await passwordColumns(password);
  const { id } = await tx.save(
    tx.create(UserRow, { username: 'admin', name: 'Admin', roles: ['admin'], ...columns }),
  );

  await recordEvents(tx, null, [
    {
      subjectKind: 'user',
      subjectId: id,
      revision: 1,
      action: 'added',
      summary: 'Added the user admin at the first start',
    },
  ]);
}

function storeBuiltInFormats(tx: Transaction) {
  const formats = Object.entries(builtInFormats).map(([code, format]) => ({ code, ...format }));

  return query(
    tx,
    sql`INSERT INTO format (code, name, definition, built_in)
        SELECT *, true
        FROM jsonb_to_recordset(${json(formats)}) AS given (code text, name text, definition jsonb)
        ON CONFLICT (code) DO UPDATE
        SET name = excluded.name, definition = excluded.definition, version = format.version + 1
        WHERE format.built_in AND format.definition <> excluded.definition`,
  );
}

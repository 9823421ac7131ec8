import { loadDestination, openSecret } from '@preprocessor/billing';
import { query, sql, withDatabase } from '@preprocessor/database';
import type { Logger } from 'pino';

interface Keyed {
  databaseUrl: string;
  secretKey?: string;
}

/** Names the saved passwords that the key cannot decrypt, if there are any. */
export async function describeLockedSecrets(
  { databaseUrl, secretKey }: Keyed,
  keyPlace = 'PREPROCESSOR_SECRET_KEY',
): Promise<string | undefined> {
  const { types, destination } = await withDatabase(databaseUrl, async (db) => ({
    types: await query<{ code: string; name: string; sealed: string }>(
      db,
      sql`SELECT code, name, sealed_secret AS sealed FROM batch_type
          WHERE sealed_secret IS NOT NULL ORDER BY code`,
    ),
    destination: await loadDestination(db),
  }));
  const isLocked = (sealed: string | null) =>
    sealed !== null && (secretKey === undefined || openSecret(sealed, secretKey) === null);

  const locked = types
    .filter(({ sealed }) => isLocked(sealed))
    .map(({ code, name }) => `${name} (${code})`);
  const warnings = [
    locked.length > 0 &&
      `The secret key was lost or changed, so the source passwords of these batch types cannot be decrypted: ${locked.join(', ')}. ` +
        `Put the old key back in ${keyPlace} and start again, or enter each password again under Set-up, Batch types. ` +
        'Until then those sources cannot be read. All other billing goes on.',
    isLocked(destination.sealedSecret) &&
      `The password for delivering exports cannot be decrypted. Put the old key back in ${keyPlace}, or enter it again under Exports, Set up delivery.`,
  ];
  return warnings.filter(Boolean).join(' ') || undefined;
}

/** For `api` and `worker`, which this check must never stop. */
export async function logLockedSecrets(parts: Keyed & { logger: Logger }): Promise<void> {
  try {
    const locked = await describeLockedSecrets(parts);
    if (locked !== undefined) parts.logger.warn(locked);
  } catch (err) {
    parts.logger.warn({ err }, 'The secret key could not be checked against the database');
  }
}

import {
  changesBetween,
  invalidField,
  loadDestination,
  recordEvents,
  requireRevision,
} from '@preprocessor/billing';
import type {
  DeliverySettings,
  DeliverySettingsChange,
  Destination,
  Person,
} from '@preprocessor/contracts';
import { type Database, inTransaction, json, lock, query, sql } from '@preprocessor/database';
import { exposesSecret, sealed } from './batch-types/secret-guard';

export async function loadDeliverySettings(db: Database): Promise<DeliverySettings> {
  const { destination, secretSetAt, revision } = await loadDestination(db);
  return { destination, secretSetAt, revision };
}

export const changeDeliverySettings = (
  db: Database,
  actor: Person,
  { destination, secret, revision }: DeliverySettingsChange,
  secretKey: string | undefined,
) =>
  inTransaction(db, async (tx) => {
    await lock(tx, 'export destination');
    const before = await loadDestination(tx);
    requireRevision('destination', before.revision, revision);

    const keepsSecret = secret === undefined && before.sealedSecret !== null;
    if (keepsSecret && exposesSecret(destination, before.destination)) {
      throw invalidField(
        'secret',
        'Enter the password or key again, since the server, the user or the host key has changed.',
      );
    }

    const newSecret = destination?.kind === 'sftp' ? secret : null;
    const { sealedSecret, secretSetAt } = { ...before, ...sealed(newSecret, secretKey) };
    await query(tx, sql`DELETE FROM export_destination`);
    await query(
      tx,
      sql`INSERT INTO export_destination (destination, sealed_secret, secret_set_at, revision)
          VALUES (${json(destination)}, ${sealedSecret}, ${secretSetAt}, ${revision + 1})`,
    );

    await recordEvents(tx, actor, [
      {
        subjectKind: 'organisation',
        subjectId: 'organisation',
        revision: null,
        action: 'changed',
        summary: 'Changed where exports are delivered',
        changes: changesBetween(describe(before.destination), {
          ...describe(destination),
          'Password or key': newSecret ? 'Entered' : null,
        }),
      },
    ]);
    return loadDeliverySettings(tx);
  });

const describe = (destination: Destination | null) => ({
  'Deliver to': destination && (destination.kind === 'sftp' ? 'An SFTP server' : 'A folder'),
  Folder: destination?.folder || null,
  ...(destination?.kind === 'sftp' && {
    Server: `${destination.user}@${destination.host}:${destination.port}`,
    'Host key': destination.hostKey,
  }),
});

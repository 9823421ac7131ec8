import {
  isAutomatic,
  isFileDrop,
  type BatchType,
  type BatchTypeInput,
  type Source,
} from '@preprocessor/contracts';
import { BatchRow, query, sql, type Database } from '@preprocessor/database';
import type { Draft, Fault } from '../setup-kind';

type Found = Omit<Fault, 'index'> | null;
type Check = (draft: Draft<BatchTypeInput, BatchType>, tx: Database) => Found | Promise<Found>;

const keepsItsKind: Check = async ({ input, current }, tx) => {
  const field = (['input', 'supplier'] as const).find(
    (name) => current && input[name] !== current[name],
  );
  if (!field) return null;

  const stored = await query(
    tx,
    sql`SELECT FROM stored_charge WHERE batch_type = ${input.code} LIMIT 1`,
  );
  const used = stored.length > 0 || (await tx.existsBy(BatchRow, { batchType: input.code }));
  return used
    ? { field, message: `This batch type is in use, so its ${field} cannot change. Add another.` }
    : null;
};

const hasItsDefaultService: Check = async (
  { input: { defaultService, supplier }, current },
  tx,
) => {
  const unchanged = defaultService === current?.defaultService && supplier === current.supplier;
  if (defaultService === null || unchanged) return null;

  const services = await query(
    tx,
    sql`SELECT FROM service
        WHERE identifier = ${defaultService} AND supplier IS NOT DISTINCT FROM ${supplier}`,
  );
  const whose = supplier === null ? 'one of our own services' : 'a service of this supplier';
  return services.length > 0
    ? null
    : { field: 'defaultService', message: `${defaultService} is not ${whose}.` };
};

const suitsItsInput: Check = ({ input: { input, source, schedule } }) => {
  if (schedule && !isAutomatic(input))
    return { field: 'schedule', message: 'Only an automatic input has a schedule.' };

  const needed = source && (isFileDrop(source) ? 'automatic-file' : 'automatic-database');
  return needed && needed !== input
    ? { field: 'source', message: `This kind of source is for the input ${needed}.` }
    : null;
};

const accountOf = (source: Source | null | undefined) =>
  source && 'host' in source ? `${source.user}@${source.host}:${source.port}` : null;

const TLS_STRENGTH = { off: 0, encrypt: 1, verify: 2 };

function isLessGuarded(source: Source | null, was: Source | null | undefined): boolean {
  if (source?.kind === 'sftp' && was?.kind === 'sftp')
    return was.hostKey !== null && source.hostKey !== was.hostKey;
  if (source?.kind !== 'postgres' || was?.kind !== 'postgres') return false;

  return TLS_STRENGTH[source.tls] < TLS_STRENGTH[was.tls];
}

/** Otherwise a password could be read by pointing its source at a server of one's own. */
const sendsItsSecretNowhereNew: Check = ({ input, current }) => {
  const moved =
    accountOf(input.source) !== accountOf(current?.source) ||
    isLessGuarded(input.source, current?.source);
  if (!moved || !current?.secretSetAt || !accountOf(input.source) || input.secret !== undefined)
    return null;

  return {
    field: 'secret',
    message:
      'The server, the user or how the server is checked has changed, so enter the password or key again.',
  };
};

export async function faultsInBatchTypes(
  tx: Database,
  drafts: Draft<BatchTypeInput, BatchType>[],
): Promise<Fault[]> {
  const faults: Fault[] = [];

  for (const [index, draft] of drafts.entries()) {
    for (const check of [
      keepsItsKind,
      hasItsDefaultService,
      suitsItsInput,
      sendsItsSecretNowhereNew,
    ]) {
      const fault = await check(draft, tx);
      if (fault) faults.push({ index, ...fault });
    }
  }
  return faults;
}

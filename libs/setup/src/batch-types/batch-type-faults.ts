import { lockSetup } from '@preprocessor/billing';
import {
  type BatchType,
  type BatchTypeInput,
  INPUT_OF_SOURCE,
  isAutomatic,
} from '@preprocessor/contracts';
import { BatchRow, query, sql, type Transaction } from '@preprocessor/database';
import type { Draft, Fault } from '../records/setup-kind';
import { exposesSecret } from './secret-guard';

type Found = Omit<Fault, 'index'> | null;
type Check = (draft: Draft<BatchTypeInput, BatchType>, tx: Transaction) => Found | Promise<Found>;

const keepsItsKind: Check = async ({ input, current }, tx) => {
  const field = (['input', 'supplier'] as const).find(
    (name) => current && input[name] !== current[name],
  );
  if (!field) return null;

  await lockSetup(tx);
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

  const needed = source && INPUT_OF_SOURCE[source.kind];
  return needed && needed !== input
    ? { field: 'source', message: `This kind of source is for the input ${needed}.` }
    : null;
};

/** Otherwise a password could be read by pointing its source at a server of one's own. */
const sendsItsSecretNowhereNew: Check = ({ input, current }) => {
  if (!current?.secretSetAt || input.secret !== undefined) return null;
  if (!exposesSecret(input.source, current.source)) return null;

  return {
    field: 'secret',
    message:
      'The server, the user or how the server is checked has changed, so enter the password or key again.',
  };
};

export async function faultsInBatchTypes(
  tx: Transaction,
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

import {
  applyEdit,
  conflict,
  excludeServices,
  invalidField,
  listed,
  lockSetup,
  unknownServicesIn,
  type Happening,
} from '@preprocessor/billing';
import { serviceInputSchema, type MendServices, type SignedInUser } from '@preprocessor/contracts';
import { inTransaction, query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { parse } from '../http/parse';
import { findRecord, inputFrom } from '../setup/read-records';
import { saveRecords } from '../setup/save-records';
import { services } from '../setup/services/services';

type Mend<Action> = Extract<MendServices, { action: Action }>;

/** Works on the stored sums, so no file is read again however large it is. */
export function mendServices(
  db: Database,
  actor: SignedInUser,
  id: string,
  mend: MendServices,
): Promise<void> {
  return inTransaction(db, async (tx) => {
    if (mend.action !== 'exclude') await lockSetup(tx);

    await applyEdit(tx, actor, id, mend.revision, async (_, batch) => {
      const identifiers = await unknownIn(tx, batch, mend.identifiers);

      if (mend.action === 'create') return create(tx, actor, batch, identifiers, mend);
      if (mend.action === 'map') return map(tx, actor, batch, identifiers, mend);
      return excludeServices(tx, actor, id, identifiers, mend.reason);
    });
  });
}

/** The identifiers named, or else every unknown one. */
async function unknownIn(tx: Database, batch: BatchRow, named: string[] | undefined) {
  if (named) return [...new Set(named)];

  const problems = await query<{ service: string | null }>(
    tx,
    sql`SELECT content ->> 'service' AS service FROM problem
        WHERE batch_id = ${batch.id} AND code = 'unknown-service' ORDER BY 1`,
  );
  if (problems.length === 0) throw conflict('unchanged', 'This batch has no unknown services.');

  // A problem that names no service stands for too many to list.
  const unknown = problems.some(({ service }) => service === null)
    ? await query<{ service: string }>(tx, sql`${unknownServicesIn(batch)} ORDER BY 1`)
    : problems;
  return unknown.flatMap(({ service }) => service ?? []);
}

async function create(
  tx: Database,
  actor: SignedInUser,
  batch: BatchRow,
  identifiers: string[],
  mend: Mend<'create'>,
): Promise<Happening> {
  const { serviceType, activeFrom, allocations } = mend;
  const shared = { serviceType, activeFrom, allocations, supplier: batch.supplier };
  const inputs = identifiers.map((identifier) => ({
    input: parse(serviceInputSchema, { ...shared, identifier, name: mend.name ?? identifier }),
  }));

  await saveRecords(tx, actor, services, inputs, { exceptBatch: batch.id });
  return { action: 'services-created', summary: `Set up ${listed(identifiers)}` };
}

async function map(
  tx: Database,
  actor: SignedInUser,
  batch: BatchRow,
  identifiers: string[],
  mend: Mend<'map'>,
): Promise<Happening> {
  const current = await findRecord(tx, services, mend.service);
  if (current.supplier !== batch.supplier) {
    throw invalidField(
      'service',
      `${current.identifier} belongs to another supplier than this batch.`,
    );
  }

  const input = inputFrom(services, current, { aliases: [...current.aliases, ...identifiers] });
  await saveRecords(tx, actor, services, [{ input, current }], { exceptBatch: batch.id });
  return {
    action: 'services-mapped',
    summary: `Mapped ${listed(identifiers)} to ${current.identifier}`,
  };
}

import {
  applyEdit,
  conflict,
  counted,
  editBatch,
  excludeServices,
  type Happening,
  invalidField,
  listed,
  lockSetup,
  noteEditor,
  parse,
  requireBatch,
  requireRevision,
  requireStatus,
  unknownServicesIn,
  withOtherSpellings,
} from '@preprocessor/billing';
import {
  type MendServices,
  MOST_ALIASES,
  serviceInputSchema,
  type SignedInUser,
  withoutCaseOrSpaces,
} from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inTransaction,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { changingSetup } from '../records/edit-record';
import { findRecord, inputFrom } from '../records/read-records';
import { saveRecords } from '../records/save-records';
import { services } from './services';

type Mend<Action> = Extract<MendServices, { action: Action }>;

/** Set-up is locked while services are made, so more than this are made in several turns. */
const CREATED_AT_ONCE = 1000;

/** Works on the stored sums, so no file is read again however large it is. */
export async function mendServices(
  db: Database,
  actor: SignedInUser,
  id: string,
  mend: MendServices,
): Promise<void> {
  if (mend.action === 'create') {
    const identifiers = await unknownIn(db, await requireKeyable(db, id, mend), mend);
    if (identifiers.length > CREATED_AT_ONCE)
      return createInTurns(db, actor, id, identifiers, mend);
  }

  return inTransaction(db, async (tx) => {
    if (mend.action !== 'exclude') await lockSetup(tx);

    await applyEdit(tx, actor, id, mend.revision, async (_, batch) => {
      const identifiers = await unknownIn(tx, batch, mend);

      if (mend.action === 'create') return create(tx, actor, batch, identifiers, mend);
      if (mend.action === 'map') return map(tx, actor, batch, identifiers, mend);

      const spellings = await withOtherSpellings(tx, batch, identifiers);
      return excludeServices(tx, actor, id, spellings, mend.reason);
    });
  });
}

async function requireKeyable(db: Database, id: string, { revision }: MendServices) {
  const batch = await requireBatch(db, id);
  requireStatus(batch, ['keying'], 'be edited');
  requireRevision('batch', batch.revision, revision);
  return batch;
}

/** Lets other work through between turns. If it is cut off, asking again makes the rest. */
async function createInTurns(
  db: Database,
  actor: SignedInUser,
  id: string,
  identifiers: string[],
  mend: Mend<'create'>,
) {
  for (let at = 0; at < identifiers.length; at += CREATED_AT_ONCE) {
    await changingSetup(db, async (tx) => {
      await lockSetup(tx);
      const batch = await requireKeyable(tx, id, mend);
      await noteEditor(tx, id, actor);
      await create(tx, actor, batch, identifiers.slice(at, at + CREATED_AT_ONCE), mend);
    });
  }
  await editBatch(db, actor, id, null, () => Promise.resolve(creationOf(identifiers)));
}

const creationOf = (identifiers: string[]): Happening => ({
  action: 'services-created',
  summary: `Set up ${listed(identifiers)}`,
});

/** The identifiers named, or else every unknown one. */
async function unknownIn(db: Database, batch: BatchRow, mend: MendServices) {
  if (mend.identifiers) return [...new Set(mend.identifiers)];

  const problems = await query<{ service: string | null }>(
    db,
    sql`SELECT content ->> 'service' AS service FROM problem
        WHERE batch_id = ${batch.id} AND code = 'unknown-service' ORDER BY 1`,
  );
  if (problems.length === 0) throw conflict('unchanged', 'This batch has no unknown services.');

  // A problem that names no service stands for too many to list.
  const unknown = problems.some(({ service }) => service === null)
    ? await unknownServicesIn(db, batch)
    : problems.flatMap(({ service }) => service ?? []);
  if (mend.action !== 'create') return unknown;

  // One new service will match all of its spellings.
  return [...groupBy(unknown, withoutCaseOrSpaces).values()].map(([first]) => first);
}

async function create(
  tx: Transaction,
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
  return creationOf(identifiers);
}

async function map(
  tx: Transaction,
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

  const aliases = [...current.aliases, ...identifiers];
  if (aliases.length > MOST_ALIASES) {
    throw invalidField(
      'service',
      `A service can have ${MOST_ALIASES} other names, and this would give ${current.identifier} ${counted(aliases.length, 'name')}. Check that the format reads the service from the right column.`,
    );
  }

  const input = inputFrom(services, current, { aliases });
  await saveRecords(tx, actor, services, [{ input, current }], { exceptBatch: batch.id });
  return {
    action: 'services-mapped',
    summary: `Mapped ${listed(identifiers)} to ${current.identifier}`,
  };
}

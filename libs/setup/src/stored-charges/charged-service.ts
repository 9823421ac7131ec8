import type { StoredChargeInput } from '@preprocessor/contracts';
import { BatchTypeRow, Database, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';

interface Candidate {
  id: string;
  identifier: string;
  supplier: string | null;
}

/** Gives the services that each charge could mean. It must be exactly one. */
export async function loadChargedServices(db: Database, inputs: StoredChargeInput[]) {
  const types = await db.findBy(BatchTypeRow, { input: 'automatic-stored' });
  const rows = await query<Candidate>(
    db,
    sql`SELECT id, identifier, supplier FROM service WHERE identifier = ANY(${inputs.map(({ service }) => service)})`,
  );
  const named = groupBy(rows, ({ identifier }) => identifier);

  return ({ batchType, service, serviceSupplier }: StoredChargeInput): Candidate[] => {
    const wanted = types.find(({ code }) => code === batchType)?.supplier ?? serviceSupplier;
    const all: Candidate[] = named.get(service) ?? [];
    const exact = all.filter(({ supplier }) => supplier === wanted);

    // Our own fee needs no supplier named, unless several have the identifier.
    return wanted === null && exact.length === 0 ? all : exact;
  };
}

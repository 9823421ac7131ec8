import { lockSetup } from '@preprocessor/billing';
import type { Service, ServiceInput } from '@preprocessor/contracts';
import { query, sql, type Transaction } from '@preprocessor/database';
import { faultsInReferences, referencesIn } from '../records/references';
import type { Draft, Fault } from '../records/setup-kind';

type Drafts = Draft<ServiceInput, Service>[];

export async function faultsInServices(tx: Transaction, drafts: Drafts): Promise<Fault[]> {
  const customers = drafts.flatMap(({ input, current }, index) =>
    input.allocations.map(({ customer }, position) => ({
      index,
      field: `allocations.${position}.customer`,
      code: customer,
      held: current?.allocations.some((share) => share.customer === customer) ?? false,
    })),
  );

  return [
    ...(await takenNames(tx, drafts)),
    ...(await movedAfterPosting(tx, drafts)),
    ...(await faultsInReferences(tx, 'service type', referencesIn(drafts, 'serviceType'))),
    ...(await faultsInReferences(tx, 'supplier', referencesIn(drafts, 'supplier'))),
    ...(await faultsInReferences(tx, 'customer', customers)),
  ];
}

/** Within one supplier, an identifier or an alias must lead to one service. */
async function takenNames(tx: Transaction, drafts: Drafts): Promise<Fault[]> {
  const names = drafts.flatMap(({ input }) => [input.identifier, ...input.aliases]);
  const rewritten = drafts.flatMap(({ current }) => current?.id ?? []);

  const others = await query<{ name: string; supplier: string | null; identifier: string }>(
    tx,
    sql`SELECT named.name, s.supplier, s.identifier
        FROM (SELECT identifier AS name, id FROM service WHERE identifier = ANY(${names})
              UNION ALL
              SELECT alias, service_id FROM service_alias WHERE alias = ANY(${names})) AS named
        JOIN service s USING (id)
        WHERE id NOT IN (SELECT unnest(${rewritten}::uuid[]))`,
  );
  const holders = new Map(
    others.map(({ name, supplier, identifier }) => [`${supplier ?? ''} ${name}`, identifier]),
  );

  return drafts.flatMap(({ input: { identifier, aliases, supplier } }, index) =>
    [identifier, ...aliases].flatMap((name, position) => {
      const key = `${supplier ?? ''} ${name}`;
      const holder = holders.get(key);
      holders.set(key, holder ?? identifier);
      if (holder === undefined) return [];

      const message =
        holder === name
          ? `There is already a service ${name} for this supplier.`
          : `${name} is already another name for the service ${holder}.`;
      return { index, field: position === 0 ? 'identifier' : 'aliases', taken: true, message };
    }),
  );
}

async function movedAfterPosting(tx: Transaction, drafts: Drafts): Promise<Fault[]> {
  const faults: Fault[] = [];

  for (const [index, { input, current }] of drafts.entries()) {
    if (!current || current.supplier === input.supplier) continue;

    await lockSetup(tx);
    const posted = await query(
      tx,
      sql`SELECT FROM ledger_entry WHERE service_id = ${current.id} LIMIT 1`,
    );
    const message =
      'This service is in the ledger, so its supplier cannot change. End it and add another.';
    if (posted.length > 0) faults.push({ index, field: 'supplier', message });
  }
  return faults;
}

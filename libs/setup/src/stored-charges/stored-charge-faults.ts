import { lockSetup } from '@preprocessor/billing';
import { plainText, type StoredCharge, type StoredChargeInput } from '@preprocessor/contracts';
import { BatchTypeRow, type Database, query, sql, type Transaction } from '@preprocessor/database';
import type { Draft, Fault } from '../records/setup-kind';
import { loadChargedServices } from './charged-service';

/** A catch-up goes to the service and charge type that were billed, so they must stay. */
const FIXED_ONCE_BILLED = ['batchType', 'service', 'chargeType'] as const;

export async function billedCodes(db: Database, codes: string[]): Promise<Set<string>> {
  const rows = await query<{ code: string }>(
    db,
    sql`SELECT DISTINCT code FROM stored_billing
        JOIN line_set s ON s.id = set_id JOIN batch b ON b.id = s.batch_id
        WHERE code = ANY(${codes}) AND NOT s.removed AND b.status = 'finalised' AND b.live`,
  );
  return new Set(rows.map(({ code }) => code));
}

export async function faultsInStoredCharges(
  tx: Transaction,
  drafts: Draft<StoredChargeInput, StoredCharge>[],
): Promise<Fault[]> {
  await lockSetup(tx);

  const codes = drafts.map(({ input }) => input.code);
  const billed = await billedCodes(tx, codes);
  const types = await tx.findBy(BatchTypeRow, { input: 'automatic-stored' });

  const keysOf = async (statement: ReturnType<typeof sql>) =>
    new Set((await query<{ key: string }>(tx, statement)).map(({ key }) => key));
  const taken = await keysOf(sql`SELECT code AS key FROM stored_charge WHERE code = ANY(${codes})`);
  const servicesOf = await loadChargedServices(
    tx,
    drafts.map(({ input }) => input),
  );

  // A batch's lines name a service by its identifier alone, so in one batch type that must mean one.
  const others = await query<{ key: string; id: string }>(
    tx,
    sql`SELECT DISTINCT batch_type || ' ' || identifier AS key, id
        FROM stored_charge JOIN service ON id = service_id
        WHERE identifier = ANY(${drafts.map(({ input }) => input.service)})
          AND code NOT IN (SELECT unnest(${codes}::text[]))`,
  );
  const meant = new Map(others.map(({ key, id }) => [key, id]));

  return drafts.flatMap(({ input, current }, index) => {
    const type = types.find(({ code }) => code === input.batchType);
    const [service, rival] = servicesOf(input);
    const moved =
      FIXED_ONCE_BILLED.find((field) => current && plainText(current[field]) !== input[field]) ??
      (current && current.serviceId !== service?.id ? 'serviceSupplier' : undefined);

    if (!current && taken.has(input.code)) {
      return {
        index,
        field: 'code',
        taken: true,
        message: `Another stored charge has the code ${input.code}.`,
      };
    }
    if (!type)
      return {
        index,
        field: 'batchType',
        message: `There is no batch type ${input.batchType} for stored charges.`,
      };
    if (!service) {
      return {
        index,
        field: 'service',
        message: `${input.service} is not a service that ${type.name} can bill.`,
      };
    }
    if (rival)
      return {
        index,
        field: 'serviceSupplier',
        message: `More than one supplier has a service ${input.service}. Say which.`,
      };

    const key = `${type.code} ${input.service}`;
    if ((meant.get(key) ?? service.id) !== service.id) {
      return {
        index,
        field: 'service',
        message: `${type.name} already bills another service called ${input.service}. Use another batch type for this one.`,
      };
    }
    meant.set(key, service.id);

    return moved && billed.has(input.code)
      ? {
          index,
          field: moved,
          message: 'This charge has been billed, so this cannot change. End it and add another.',
        }
      : [];
  });
}

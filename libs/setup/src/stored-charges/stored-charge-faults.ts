import { plainText, type StoredCharge, type StoredChargeInput } from '@preprocessor/contracts';
import { BatchTypeRow, type Database, query, sql, type Transaction } from '@preprocessor/database';
import type { Draft, Fault } from '../records/setup-kind';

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
  const codes = drafts.map(({ input }) => input.code);
  const billed = await billedCodes(tx, codes);
  const types = await tx.findBy(BatchTypeRow, { input: 'automatic-stored' });

  const keysOf = async (statement: ReturnType<typeof sql>) =>
    new Set((await query<{ key: string }>(tx, statement)).map(({ key }) => key));
  const taken = await keysOf(sql`SELECT code AS key FROM stored_charge WHERE code = ANY(${codes})`);
  const services = await keysOf(
    sql`SELECT concat(supplier, ' ', identifier) AS key FROM service
        WHERE identifier = ANY(${drafts.map(({ input }) => input.service)})`,
  );

  return drafts.flatMap(({ input, current }, index) => {
    const type = types.find(({ code }) => code === input.batchType);
    const moved = FIXED_ONCE_BILLED.find(
      (field) => current && plainText(current[field]) !== input[field],
    );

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
    if (!services.has(`${type.supplier ?? ''} ${input.service}`)) {
      return {
        index,
        field: 'service',
        message: `${input.service} is not a service that ${type.name} can bill.`,
      };
    }
    return moved && billed.has(input.code)
      ? {
          index,
          field: moved,
          message: 'This charge has been billed, so this cannot change. End it and add another.',
        }
      : [];
  });
}

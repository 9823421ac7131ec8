import { isWorkedOut } from '@preprocessor/contracts';
import {
  type BatchRow,
  BatchTypeRow,
  type Database,
  entitiesOf,
  read,
  type Read,
  sql,
} from '@preprocessor/database';
import { found } from '../refusal';
import { strictestSteps } from './strictest-steps';

/** These compare a batch with a whole month's bill. */
const NOT_FOR_CREDIT_NOTES = ['service-missing', 'no-usage', 'swing', 'invoice-dates'] as const;

/**
 * A batch's type, as it applies to that batch. One that is worked out asks for nothing to be keyed,
 * and a re-bill takes the strictest steps of the types that it corrects.
 */
export async function batchTypeOf(db: Database, batch: BatchRow): Promise<BatchTypeRow> {
  const codes = [batch.batchType, ...(batch.rebill?.batchTypes ?? [])];
  return typeAsApplied(
    batch,
    await read(db, entitiesOf(db, BatchTypeRow, sql`WHERE code = ANY(${codes})`)),
  );
}

/** The types for `typeAsApplied`, where the batch is read in the same statement. */
export const typesOfBatch = (db: Database, id: string): Read<BatchTypeRow[]> =>
  entitiesOf(
    db,
    BatchTypeRow,
    sql`WHERE EXISTS (SELECT FROM batch b WHERE b.id = ${id}
                        AND (b.batch_type = code OR b.rebill -> 'batchTypes' ? code))`,
  );

export function typeAsApplied(
  { batchType, input, creditNote, control }: BatchRow,
  types: BatchTypeRow[],
): BatchTypeRow {
  const type = found(
    types.find(({ code }) => code === batchType),
    'batch type',
  );
  if (creditNote) {
    const checks = { ...type.checks, off: [...type.checks.off, ...NOT_FOR_CREDIT_NOTES] };
    return Object.assign(type, { input: 'multi-manual', currency: control.currency, checks });
  }
  if (!isWorkedOut(input)) return type;

  const others = types.filter((each) => each !== type);
  const approvals =
    others.length > 0
      ? strictestSteps([type, ...others].map((each) => each.approvals))
      : type.approvals;

  return Object.assign(type, {
    approvals,
    currency: null,
    fields: [],
    requireInvoice: false,
    autoApproveUnder: null,
  });
}

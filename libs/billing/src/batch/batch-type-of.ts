import { isWorkedOut } from '@preprocessor/contracts';
import { BatchRow, BatchTypeRow, Database } from '@preprocessor/database';
import { In } from 'typeorm';
import { strictestSteps } from './strictest-steps';

/** These compare a batch with a whole month's bill. */
const NOT_FOR_CREDIT_NOTES = ['service-missing', 'no-usage', 'swing', 'invoice-dates'] as const;

/**
 * A batch's type, as it applies to that batch. One that is worked out asks for nothing to be keyed,
 * and a re-bill takes the strictest steps of the types that it corrects.
 */
export async function batchTypeOf(
  db: Database,
  { batchType, rebill, input, creditNote, control }: BatchRow,
): Promise<BatchTypeRow> {
  const type = await db.findOneByOrFail(BatchTypeRow, { code: batchType });
  if (creditNote) {
    const checks = { ...type.checks, off: [...type.checks.off, ...NOT_FOR_CREDIT_NOTES] };
    return Object.assign(type, { input: 'multi-manual', currency: control.currency, checks });
  }
  if (!isWorkedOut(input)) return type;

  const others = await db.findBy(BatchTypeRow, {
    code: In((rebill?.batchTypes ?? []).filter((code) => code !== batchType)),
  });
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

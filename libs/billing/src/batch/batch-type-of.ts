import { BatchRow, BatchTypeRow, Database } from '@preprocessor/database';
import { In } from 'typeorm';
import { strictestSteps } from './strictest-steps';

/** A re-bill asks for nothing to be keyed, and takes the strictest steps of the types that it corrects. */
export async function batchTypeOf(
  db: Database,
  { batchType, rebill }: BatchRow,
): Promise<BatchTypeRow> {
  const type = await db.findOneByOrFail(BatchTypeRow, { code: batchType });
  if (!rebill) return type;

  const others = await db.findBy(BatchTypeRow, {
    code: In(rebill.batchTypes.filter((code) => code !== batchType)),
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

import { type Database, sql } from '@preprocessor/database';
import { requireBatch } from '../batch/require-batch';
import { loadContractRates } from '../contract-rates/contract-rates';
import { auditCharges } from './audit-charges';
import { loadBilled } from './load-billed';
import { workingOf } from './working';

export interface ChargeKey {
  batchId: string;
  serviceId: string;
  chargeType: string;
  forPeriod: string;
}

/** The agreed rate of a live batch's charge, and its working, in sentences. Null if it has no rate. */
export async function agreedRateOf(db: Database, key: ChargeKey): Promise<string | null> {
  const { batchId, serviceId, chargeType, forPeriod } = key;
  const { supplier } = await requireBatch(db, batchId);
  const rates = await loadContractRates(db, supplier);
  if (supplier === null || rates.chargeTypes.length === 0) return null;

  const billed = await loadBilled(db, {
    supplier,
    where: sql`c.service_id = ${serviceId} AND c.charge_type = ${chargeType}
               AND (b.status = 'finalised' OR b.id = ${batchId})`,
  });
  const charge = auditCharges(billed, rates).find(
    (each) => each.batch.id === batchId && each.forPeriod === forPeriod,
  );

  return charge && charge.months.length > 0 ? workingOf(charge, 'supplier') : null;
}

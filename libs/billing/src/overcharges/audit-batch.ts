import { plainText } from '@preprocessor/contracts';
import { type BatchRow, type Database, sql, type Sql } from '@preprocessor/database';
import type { BatchInput } from '../charges/batch-input';
import { loadContractRates } from '../contract-rates/contract-rates';
import { auditCharges, type AuditedCharge } from './audit-charges';
import { afterWithholding, withLinesByMonth } from './billed-charge';
import { DISPUTED_SINCE, loadBilled } from './load-billed';
import { monthlyParts } from './monthly-parts';

export const ABOVE_CONTRACT = 'above-contract';
export const CONTRACT_UNCHECKED = 'contract-unchecked';

/** Holds an open batch to its supplier's rates, after all that is posted or was started before it. */
export async function auditBatch(db: Database, input: BatchInput): Promise<AuditedCharge[]> {
  const { batch, gathered, currency, exchangeRate, services } = input;
  if (!input.hasContracts) return [];

  const rates = await loadContractRates(
    db,
    batch.supplier,
    [...services.values()].map(({ id }) => id),
  );
  if (batch.supplier === null || exchangeRate === null || rates.chargeTypes.length === 0) return [];

  const rated = new Set(rates.chargeTypes);
  const charges = gathered.flatMap(({ service, chargeType, forPeriod, groups, withholdings }) =>
    service && rated.has(plainText(chargeType))
      ? {
          batch,
          service,
          chargeType,
          forPeriod,
          currency,
          ...afterWithholding(groups, withholdings, groups[0].exchangeRate ?? exchangeRate),
        }
      : [],
  );
  const own = await withLinesByMonth(db, charges, input);

  const months = new Set(own.flatMap((it) => monthlyParts(it, rates).map(({ month }) => month)));
  if (months.size === 0) return [];

  const earlier = await loadBilled(db, {
    supplier: batch.supplier,
    months: [...months],
    where: sql`b.id <> ${batch.id} AND (b.status = 'finalised' OR b.number < ${batch.number})
               AND c.charge_type = ANY(${rates.chargeTypes})
               AND c.service_id = ANY(${[...new Set(own.map(({ service }) => service.id))]})`,
    claimed: answeredBefore(batch),
  });

  return auditCharges([...earlier, ...own], rates).filter((each) => each.batch.id === batch.id);
}

/** A later batch that was posted first counted this one's lines, and has reported what they add. */
const answeredBefore = ({ number }: BatchRow): Sql => sql`
  CASE WHEN b.number < ${number} THEN ${DISPUTED_SINCE}
  ELSE greatest(${DISPUTED_SINCE}, (
    SELECT sum((p.content ->> 'amount')::numeric) FROM problem p
    WHERE p.batch_id = b.id AND p.code = ${ABOVE_CONTRACT}
      AND p.content ->> 'serviceId' = c.service_id::text
      AND p.content ->> 'chargeType' = c.charge_type
      AND p.content ->> 'forPeriod' = coalesce(c.for_period, b.period))) END`;

/** A condition on the row `batch`: whether its audit may have counted the other's lines, or now should. */
export const auditedAfter = (otherId: string): Sql => sql`
  EXISTS (
    SELECT FROM batch other
    WHERE other.id = ${otherId} AND other.supplier = batch.supplier
      AND (other.number < batch.number OR other.status = 'finalised')
      AND EXISTS (SELECT FROM contract_rate WHERE supplier = other.supplier AND active)
      AND (EXISTS (SELECT FROM problem
                   WHERE batch_id = batch.id AND code IN (${ABOVE_CONTRACT}, ${CONTRACT_UNCHECKED}))
           OR EXISTS (SELECT FROM charge mine JOIN charge theirs USING (service_id, charge_type)
                      WHERE mine.batch_id = batch.id AND theirs.batch_id = other.id
                        AND charge_type IN (SELECT charge_type FROM contract_rate
                                            WHERE supplier = other.supplier AND active))))`;

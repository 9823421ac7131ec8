import { type Database, query, sql, type Sql, when } from '@preprocessor/database';
import { addMonths, groupBy } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';
import { CHARGE_ORDER } from '../charges/charge-table';
import { loadPostedBatch, sourceFinder } from '../charges/posted-batch';
import { MONTH_UNIT, MOST_MONTHS } from '../contract-rates/months-covered';
import { loadOrganisation } from '../organisation';
import { findServicesById } from '../terms/find-services';
import { afterWithholding, type BilledCharge, withLinesByMonth } from './billed-charge';

export interface Wanted {
  supplier: string;
  /** A condition on the rows `b` of a batch and `c` of its charge. */
  where: Sql;
  /** Leaves out charges that cannot cover any of these. */
  months?: string[];
  /** What has been claimed since the charge was posted, where that is not only what is disputed. */
  claimed?: Sql;
}

/** Those that await review count too, or the same excess could be disputed again. */
export const DISPUTED_SINCE = sql`(
  SELECT coalesce(sum(d.amount), 0) FROM dispute d JOIN batch opener ON opener.id = d.opened_by
  WHERE d.batch_id = b.id AND d.opened_by <> b.id AND opener.live AND d.service_id = c.service_id
    AND d.charge_type = c.charge_type AND d.for_period = coalesce(c.for_period, b.period))`;

interface Found {
  batchId: string;
  id: string;
  serviceId: string;
  claimed: string;
}

/** A supplier's live charges, with their lines: those posted in their order, and then those open. */
export async function loadBilled(db: Database, wanted: Wanted): Promise<BilledCharge[]> {
  const { supplier, where, months, claimed = DISPUTED_SINCE } = wanted;
  const found = await query<Found>(
    db,
    sql`SELECT b.id AS "batchId", c.id, c.service_id AS "serviceId", ${claimed} AS claimed
        FROM batch b JOIN charge c ON c.batch_id = b.id
        WHERE b.supplier = ${supplier} AND b.live AND c.kind IN ('charge', 'withheld')
          AND c.service_id IS NOT NULL AND ${where} AND ${when(months, mayCover(months ?? []))}
        ORDER BY b.finalised_at NULLS LAST, b.number, ${CHARGE_ORDER}`,
  );
  if (found.length === 0) return [];

  const { currency: ledgerCurrency } = await loadOrganisation(db);
  const services = await findServicesById(db, [...new Set(found.map((it) => it.serviceId))]);
  const billed: BilledCharge[][] = [];

  for (const [id, own] of groupBy(found, ({ batchId }) => batchId)) {
    const batch = await requireBatch(db, id);
    const posted = await loadPostedBatch(db, batch, ledgerCurrency, [
      ...new Set(own.map((it) => it.serviceId)),
    ]);
    const linesOf = sourceFinder(posted);
    const byId = new Map(posted.charges.map((charge) => [charge.id, charge]));

    const charges = own.flatMap((row) => {
      const [charge, service] = [byId.get(row.id), services.get(row.serviceId)];
      if (!charge || !service) return [];

      const groups = linesOf(charge);
      const withholdings = [...(charge.withheld ?? []), { amount: row.claimed, date: null }];
      return {
        batch,
        service,
        chargeType: charge.chargeType,
        forPeriod: charge.forPeriod,
        currency: batch.control.currency,
        ...afterWithholding(groups, withholdings, groups[0]?.exchangeRate ?? posted.exchangeRate),
      };
    });
    billed.push(
      await withLinesByMonth(db, charges, { sets: posted.sets, includedTax: batch.includedTax }),
    );
  }
  return billed.flat();
}

/** Errs towards yes. Which months a charge does cover is decided from its lines. */
function mayCover(months: string[]): Sql {
  const sorted = months.toSorted();
  const [first, last] = [sorted[0], sorted.at(-1)];
  if (!first || !last) return sql`FALSE`;

  const own = sql`coalesce(c.for_period, b.period)`;
  const counted = sql`
    CASE WHEN c.unit ~* ${MONTH_UNIT.source} THEN least(ceil(abs(c.quantity)), ${MOST_MONTHS})::int
         ELSE 1 END`;

  return sql`
    b.period >= ${addMonths(first, -MOST_MONTHS)}
    AND least(${own}, to_char(c.date_from, 'YYYY-MM')) <= ${last}
    AND greatest((${own} || '-01')::date, c.date_to) + make_interval(months => ${counted} - 1)
        >= (${first} || '-01')::date`;
}

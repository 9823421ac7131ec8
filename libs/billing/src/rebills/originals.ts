import { BatchRow, Database, query, sql, Sql } from '@preprocessor/database';
import { toCents } from '@preprocessor/pricing';
import { In } from 'typeorm';
import type { GatheredCharge } from '../charges/gather-charges';
import { type PostedBatch, sourceFinder } from '../charges/posted-batch';
import { convertedAmountIn } from '../lines/line-totals';
import type { KnownService } from '../terms/find-services';
import { mayChargeFor } from '../terms/held-terms';

/** The standing batches that charge any of the services for a month, in the order of their posting. */
export async function loadOriginals(
  db: Database,
  month: string,
  serviceIds: string[],
): Promise<BatchRow[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`SELECT DISTINCT b.id FROM ${standingCharges(month)} AND c.service_id = ANY(${serviceIds})`,
  );

  return db.find(BatchRow, {
    where: { id: In(rows.map(({ id }) => id)) },
    order: { finalisedAt: 'ASC', number: 'ASC' },
  });
}

/** The rows `b` and `c` of all that inputs have charged for a month, and that is not reversed. */
export const standingCharges = (month: string): Sql => sql`
  batch b JOIN charge c ON c.batch_id = b.id
  WHERE ${mayChargeFor(month)} AND b.status = 'finalised' AND b.live AND c.kind = 'charge'
    AND coalesce(c.for_period, b.period) = ${month}`;

/** A posted batch's charges for the services and month, gathered again from the lines that they had. */
export function gatherAgain(
  posted: PostedBatch,
  month: string,
  services: Map<string, KnownService>,
): GatheredCharge[] {
  const linesOf = sourceFinder(posted);

  return posted.charges.flatMap((charge) => {
    const { kind, serviceId, chargeType, forPeriod, lines } = charge;
    const service = services.get(serviceId ?? '');
    const [first, ...rest] =
      service && kind === 'charge' && forPeriod === month ? linesOf(charge) : [];
    if (!service || !first) return [];

    const groups: GatheredCharge['groups'] = [first, ...rest];
    const amount = toCents(convertedAmountIn(groups, posted.exchangeRate));

    return {
      identifier: service.identifier,
      service,
      chargeType,
      forPeriod,
      isCatchUp: false,
      groups,
      lines,
      amount,
    };
  });
}

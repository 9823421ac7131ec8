import { BatchRow, Database, query, sql, Sql } from '@preprocessor/database';
import { toCents } from '@preprocessor/pricing';
import { In } from 'typeorm';
import type { PricedCharge } from '../charges/charge';
import { type GatheredCharge, NOTHING_WITHHELD, withhold } from '../charges/gather-charges';
import { loadLaterWithholdings } from '../charges/later-withholdings';
import { type PostedBatch, sourceFinder } from '../charges/posted-batch';
import type { LineGroup } from '../lines/line-groups';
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

/** A posted batch's charge, gathered again from the lines that it had, and with what it withheld itself. */
export function gatherOne(
  posted: PostedBatch,
  charge: PricedCharge,
  service: KnownService | undefined,
  [first, ...rest]: LineGroup[],
): GatheredCharge[] {
  if (!first) return [];

  const { chargeType, forPeriod, lines } = charge;
  const groups: GatheredCharge['groups'] = [first, ...rest];
  const amount = toCents(convertedAmountIn(groups, posted.exchangeRate));
  const identifier = service?.identifier ?? charge.service;
  const whole = {
    identifier,
    service,
    chargeType,
    forPeriod,
    isCatchUp: false,
    groups,
    lines,
    amount,
  };

  return [withhold({ ...whole, ...NOTHING_WITHHELD }, charge.withheld ?? [])];
}

/** A posted batch's charges for the services and month, less all that now stands withheld from them. */
export async function gatherAgain(
  db: Database,
  posted: PostedBatch,
  month: string,
  services: Map<string, KnownService>,
): Promise<GatheredCharge[]> {
  const linesOf = sourceFinder(posted);
  const since = await loadLaterWithholdings(db, posted.batch);

  return posted.charges
    .filter(
      ({ kind, serviceId, forPeriod }) =>
        kind === 'charge' && forPeriod === month && services.has(serviceId ?? ''),
    )
    .flatMap((charge) =>
      gatherOne(posted, charge, services.get(charge.serviceId ?? ''), linesOf(charge)),
    )
    .map((charge) => withhold(charge, since(charge)));
}

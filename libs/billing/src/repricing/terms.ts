import { query, sql, type Database } from '@preprocessor/database';
import { groupBy, inForce } from '@preprocessor/pricing';
import type { Share } from './charge';
import type { KnownService } from './find-services';
import type { Snapshots } from './snapshots';
import { loadTariffs, type Tariff } from './tariffs';

export type Portion = Pick<Share, 'customer' | 'costCentre' | 'percent'>;

/** How one service is priced in one month, and who pays. */
export interface Terms {
  tariff: Tariff;
  allocation: Portion[];
  /** Whether they come from a posting, and not from set-up. */
  fixed?: boolean;
}

/**
 * Gives each service's terms for the period. While a service has revenue posted for the month, its
 * terms are those that the revenue was posted on, whatever set-up now says (billing rule 7).
 */
export async function loadTerms(
  db: Database,
  period: string,
  services: KnownService[],
  snapshots: Snapshots,
): Promise<(service: KnownService) => Terms> {
  const ids = services.map(({ id }) => id);
  const fixed = await loadFixedTerms(db, period, ids, snapshots);
  const tariffOf = await loadTariffs(db, period);
  const allocations = await loadAllocations(db, ids);

  return (service) =>
    fixed.get(service.id) ?? {
      tariff: tariffOf(service),
      allocation: inForce(allocations.get(service.id) ?? [], period),
    };
}

async function loadFixedTerms(db: Database, period: string, ids: string[], snapshots: Snapshots) {
  const posted = await query<{ serviceId: string; tariffId: string; shares: Portion[] }>(
    db,
    sql`SELECT DISTINCT ON (c.service_id)
               c.service_id AS "serviceId", c.tariff_id AS "tariffId", c.shares
        FROM batch b JOIN charge c ON c.batch_id = b.id
        WHERE b.period = ${period} AND b.status = 'finalised' AND b.live
          AND c.kind = 'charge' AND c.service_id = ANY(${ids})
        ORDER BY c.service_id, b.finalised_at`,
  );
  const tariffs = await snapshots.load<Tariff>(
    db,
    posted.map(({ tariffId }) => tariffId),
  );

  return new Map(
    posted.map(({ serviceId, tariffId, shares }): [string, Terms] => [
      serviceId,
      { tariff: tariffs.get(tariffId) ?? [], allocation: shares, fixed: true },
    ]),
  );
}

async function loadAllocations(db: Database, ids: string[]) {
  const rows = await query<Portion & { serviceId: string; from: string }>(
    db,
    sql`SELECT service_id AS "serviceId", from_period AS "from",
               customer, cost_centre AS "costCentre", percent
        FROM allocation WHERE service_id = ANY(${ids}) ORDER BY position`,
  );
  return groupBy(rows, ({ serviceId }) => serviceId);
}

import { BatchRow, Database, query, sql } from '@preprocessor/database';
import { addMonths, decimal, firstDay, periodName } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { Frame } from '../charges/frame';
import { amountText } from '../phrases';
import { chargesOf } from '../terms/charges-of';
import type { KnownService } from '../terms/find-services';
import type { ServiceMonths } from './service-months';

/** Each such invoice is for one service, so it says nothing about the others. */
export const expectsServices = ({ batch, type }: Frame): boolean =>
  batch.input !== 'single-manual' && !type.checks.off.includes('service-missing');

/** The services that were billed last month and that no section has lines for, of all or of some. */
export async function loadAbsent(
  db: Database,
  batch: BatchRow,
  among?: string[],
): Promise<string[]> {
  if (among?.length === 0) return [];

  const lastMonth = sql`
    b.batch_type = ${batch.batchType} AND b.period = ${addMonths(batch.period, -1)}
    AND b.status = 'finalised' AND b.live`;
  const rows = await query<{ id: string }>(
    db,
    among
      ? sql`SELECT DISTINCT c.service_id AS id FROM ${chargesOf(among, lastMonth)} WHERE c.kind = 'charge'`
      : sql`SELECT c.service_id AS id FROM batch b JOIN charge c ON c.batch_id = b.id
            WHERE ${lastMonth} AND c.kind = 'charge'
            EXCEPT SELECT unnest(services) FROM section WHERE batch_id = ${batch.id}`,
  );
  return rows.map(({ id }) => id);
}

/** A service that was billed last month, is still active, and has not been billed this month. */
export function serviceMissing(
  { batch, type }: Frame,
  absent: KnownService[],
  serviceMonths: ServiceMonths[],
): Finding[] {
  const first = firstDay(batch.period);
  const previous = periodName(addMonths(batch.period, -1));

  const months = new Map(serviceMonths.map((each) => [each.serviceId, each]));

  return absent.flatMap(({ id: serviceId, identifier: service, activeTo }) => {
    const { thisMonth = null, lastMonth = null } = months.get(serviceId) ?? {};
    if (lastMonth === null || thisMonth !== null) return [];
    if ((activeTo ?? first) < first || decimal(lastMonth).abs().lt(type.checks.ignoreBelow))
      return [];

    return {
      severity: 'warning',
      code: 'service-missing',
      key: serviceId,
      message: `${service} was billed ${amountText(lastMonth)} for ${previous}, and is not in this batch.`,
      service,
      serviceId,
      amount: lastMonth,
    };
  });
}

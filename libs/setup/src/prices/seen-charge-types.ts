import type { ChargeTypeQuery, SeenChargeType } from '@preprocessor/contracts';
import { Database, query, sql, when } from '@preprocessor/database';

/** Those of finalised batches and of open ones, since a rule is often made for a batch that waits. */
export const seenChargeTypes = (
  db: Database,
  { serviceType, service }: ChargeTypeQuery,
): Promise<SeenChargeType[]> =>
  query(
    db,
    sql`SELECT charge_type AS "chargeType", count(*)::int AS services
        FROM (SELECT service_id, charge_type FROM last_terms WHERE charge_type <> ''
              UNION
              SELECT service_id, charge_type FROM batch JOIN charge ON batch_id = batch.id WHERE open) AS seen
        JOIN service ON id = service_id
        WHERE ${when(serviceType, sql`service_type = ${serviceType}`)} AND ${when(service, sql`id = ${service}`)}
        GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 200`,
  );

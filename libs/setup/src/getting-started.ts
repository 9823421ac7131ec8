import type { GettingStarted } from '@preprocessor/contracts';
import { type Database, queryOne, sql } from '@preprocessor/database';

/** Read from the records, so a step counts however it was done, and by whomever. */
export function loadGettingStarted(db: Database): Promise<GettingStarted> {
  return queryOne(
    db,
    sql`SELECT revision > 1 AS organisation,
                 EXISTS (SELECT FROM app_user keyer JOIN app_user approver ON approver.id <> keyer.id
                         WHERE keyer.active AND 'keyer' = ANY(keyer.roles)
                           AND approver.active AND approver.roles && '{reviewer,supervisor}') AS people,
                 EXISTS (SELECT FROM customer) AS customer,
                 EXISTS (SELECT FROM batch_type) AS "batchType",
                 EXISTS (SELECT FROM batch WHERE status IN ('review', 'finalising', 'finalised')) AS submitted,
                 EXISTS (SELECT FROM batch WHERE finalised_at IS NOT NULL) AS finalised
          FROM organisation`,
  );
}

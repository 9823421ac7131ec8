import { sql, Sql } from '@preprocessor/database';

/**
 * The rows `b` of the batches that meet a condition, and `c` of their charges for some services.
 * Each service is looked up by itself, so the cost does not follow the size of those batches.
 */
export const chargesOf = (serviceIds: string[], batches: Sql): Sql => sql`
  (WITH wanted AS MATERIALIZED (SELECT ARRAY(SELECT id FROM batch b WHERE ${batches}) AS ids)
   SELECT found.* FROM wanted, unnest(${serviceIds}::uuid[]) AS service (id),
     LATERAL (SELECT * FROM charge WHERE service_id = service.id AND batch_id = ANY(ids) OFFSET 0) AS found
   WHERE ids <> '{}') AS c
  JOIN batch b ON b.id = c.batch_id`;

import { sql, type Sql } from '@preprocessor/database';

/** Whether the row `batch` charges for a service of which the condition, on the row `service`, holds. */
export const chargesService = (condition: Sql): Sql => sql`
  EXISTS (SELECT FROM charge JOIN service ON service.id = charge.service_id
          WHERE charge.batch_id = batch.id AND ${condition})`;

/** Whether a price rule of which the condition, on the row `rule`, holds could apply to `service`. */
export const underRule = (condition: Sql): Sql => sql`
  EXISTS (SELECT FROM price_rule rule
          WHERE (rule.service = service.id OR rule.service_type = service.service_type) AND ${condition})`;

import { sql, type Sql } from '@preprocessor/database';

const NAMES = {
  customer: { own: sql`e.customer_name`, key: sql`e.customer` },
  service: { own: sql`e.service_name`, key: sql`e.service_id::text` },
  service_type: { own: sql`e.service_type_name`, key: sql`e.service_type` },
  supplier: { own: sql`b.supplier_name`, key: sql`b.supplier` },
};

/** A name as it was when the entry `e`, or for a supplier the batch `b`, was posted (billing rule 16). */
export const postedName = (kind: keyof typeof NAMES): Sql =>
  sql`coalesce(${NAMES[kind].own},
               (SELECT name FROM frozen_name WHERE kind = ${kind} AND key = ${NAMES[kind].key}))`;

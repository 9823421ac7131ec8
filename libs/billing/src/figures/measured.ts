import { sql } from '@preprocessor/database';

/**
 * Whether the entry `e` has a quantity that was measured. On a usage plan it always has. Otherwise
 * it needs a unit, and one other than those that a rental is counted in.
 */
export const IS_MEASURED = sql`(
  e.quantity IS NOT NULL AND e.unit IS NOT NULL
  AND (e.pool IS NOT NULL
       OR rtrim(lower(e.unit), 's') NOT IN ('day', 'week', 'month', 'mth', 'year', 'each', 'ea')))`;

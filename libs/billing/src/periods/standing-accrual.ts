import { sql } from '@preprocessor/database';

/** Whether the row `batch` is an accrual that is being reviewed, or that outlasts its own period. */
export const IS_STANDING_ACCRUAL = sql`(
  batch.input = 'accrual' AND batch.reverses_id IS NULL AND (batch.open OR EXISTS (
    SELECT FROM accrual WHERE batch_id = batch.id AND reverses_in > batch.posted_period)))`;

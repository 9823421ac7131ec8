import { WORKED_OUT_KINDS } from '@preprocessor/contracts';
import { sql, Sql } from '@preprocessor/database';

/** Whether the row `batch`, under that name, is of the kind that its type expects for a month. */
export const isInput = (batch: Sql = sql`batch`): Sql =>
  sql`(${batch}.input <> ALL(${[...WORKED_OUT_KINDS]}) AND NOT ${batch}.credit_note)`;

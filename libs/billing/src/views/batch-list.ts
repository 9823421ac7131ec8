import type { Batch, BatchQuery, Page } from '@preprocessor/contracts';
import {
  containing,
  type Database,
  mapRead,
  type Read,
  rowsOf,
  sql,
  type Sql,
  when,
} from '@preprocessor/database';
import { personOf } from '../audit/history';
import { invoiceKeyOf } from '../invoices/invoice-key';
import { paged } from '../paging';
import { found } from '../refusal';
import { namesLike } from '../terms/service-names';

/** The fields of a `Task`, from the row `task`. */
export const TASK_COLUMNS = sql`
  task.id, task.kind, task.step, task.roles, ${personOf(sql`task.assignee_id`)} AS assignee,
  task.claimed, task.reason, to_json(task.created_at) AS "createdAt",
  to_json(task.due_at) AS "dueAt", task.escalated,
  task.outcome, to_json(task.closed_at) AS "closedAt"`;

export const linkTo = (id: Sql) =>
  sql`(SELECT json_build_object('id', other.id, 'number', other.number) FROM batch other WHERE other.id = ${id})`;

/** The fields of a `Batch`, from the row `batch`. */
export const BATCH_COLUMNS = sql`
  batch.id, batch.number, batch.batch_type AS "batchType",
  (SELECT name FROM batch_type WHERE code = batch.batch_type) AS "batchTypeName",
  batch.input, batch.credit_note AS "creditNote", batch.supplier,
  (SELECT name FROM supplier WHERE code = batch.supplier) AS "supplierName",
  batch.period, batch.posted_period AS "postedPeriod", batch.moved_to AS "movedTo",
  batch.status, batch.revision, batch.totals, batch.errors, batch.warnings, batch.invoice, batch.failure,
  (SELECT to_json(open_task) FROM (
     SELECT ${TASK_COLUMNS} FROM task WHERE task.batch_id = batch.id AND task.outcome IS NULL
   ) AS open_task) AS task,
  ${linkTo(sql`batch.reverses_id`)} AS reverses,
  ${linkTo(sql`batch.reversed_by_id`)} AS "reversedBy",
  to_json(batch.created_at) AS "createdAt", ${personOf(sql`batch.created_by`)} AS "createdBy"`;

export const batchOf = (id: string): Read<Batch> =>
  mapRead(rowsOf<Batch>(sql`SELECT ${BATCH_COLUMNS} FROM batch WHERE id = ${id}`), ([batch]) =>
    found(batch, 'batch'),
  );

export function listBatches(db: Database, filter: BatchQuery): Promise<Page<Batch>> {
  const { period, status, batchType, supplier, search } = filter;

  return paged(
    db,
    filter,
    sql`SELECT number AS "sortKey", ${BATCH_COLUMNS} FROM batch
        WHERE ${when(period, sql`period = ${period}`)}
          AND ${when(status, sql`status = ${status}`)}
          AND ${when(batchType, sql`batch_type = ${batchType}`)}
          AND ${when(supplier, sql`supplier = ${supplier}`)}
          AND ${when(search, matching(search ?? ''))}`,
    { descending: true },
  );
}

const matching = (search: string) => sql`(
  number::text = ${search.replace(/^(#|batch\s*)/i, '')}
  OR invoice ->> 'number' ILIKE ${containing(search)}
  OR id IN (SELECT batch_id FROM invoice_number WHERE key = ${invoiceKeyOf(search)})
  OR batch_type IN (SELECT code FROM batch_type WHERE name ILIKE ${containing(search)})
  OR supplier IN (SELECT code FROM supplier WHERE name ILIKE ${containing(search)})
  OR id IN (SELECT batch_id FROM charge
            WHERE service_id IN (SELECT id FROM (${namesLike([search])}) AS named
                                 WHERE loose_identifier(name) = loose_identifier(${search}))))`;

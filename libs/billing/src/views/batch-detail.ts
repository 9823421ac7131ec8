import {
  type BatchDetail,
  type BatchFile,
  isWorkedOut,
  type SignedInUser,
} from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inSnapshot,
  query,
  queryOne,
  sql,
} from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import { awaitedFileOf } from '../automatic/take-dropped-files';
import { batchTypeOf } from '../batch/batch-type-of';
import { loadEditors } from '../batch/editors';
import { fieldsToKey } from '../batch/fields-to-key';
import { requireBatch } from '../batch/require-batch';
import { requiresInvoice } from '../checks/control-total';
import { invoicesOf, statedInvoiceOf } from '../invoices/stated-invoices';
import { loadAttachments } from '../keying/attachments';
import { loadLineSets } from '../lines/line-sets';
import { loadOrganisation } from '../organisation';
import { loadCorrected, loadCorrections } from '../rebills/corrections';
import { amountAtStake, loadApprovers, stepsFor } from '../tasks/approval-steps';
import { openTaskOf } from '../tasks/hand-over';
import { objectionTo } from '../tasks/who-may-decide';
import { findBatch, linkTo } from './batch-list';
import { accrualOf } from './estimate';

/** Read at one moment, so that the revision belongs to the figures that come with it. */
export function batchDetail(db: Database, caller: SignedInUser, id: string): Promise<BatchDetail> {
  return inSnapshot(db, async (tx) => {
    const batch = await requireBatch(tx, id);
    const type = await batchTypeOf(tx, batch);
    const { currency } = await loadOrganisation(tx);
    const sets = await loadLineSets(tx, id);
    const approvers = await loadApprovers(tx, id);
    const task = await openTaskOf(tx, batch);
    const awaited = awaitedFileOf(batch, type);

    return {
      ...(await findBatch(tx, id)),
      control: batch.control,
      invoiceRequired: requiresInvoice(type),
      statedInvoice: statedInvoiceOf(sets),
      invoices: invoicesOf(batch, sets),
      payable: { total: batch.payable.total, tax: batch.payable.tax },
      amountAtStake: money(amountAtStake(batch)),
      fieldDefinitions: fieldsToKey(type, batch.control.currency, currency),
      fields: batch.fields,
      defaultService: type.defaultService,
      keyedLines: sets.flatMap(({ keyedLines }) => keyedLines ?? []),
      files: await loadFiles(tx, batch),
      attachments: await loadAttachments(tx, id),
      approvals: (batch.requiredSteps ?? stepsFor(type.approvals, batch)).map((step, index) => ({
        ...step,
        approvedBy: approvers[index] ?? null,
      })),
      editors: await loadEditors(tx, id),
      ...(await loadRelatives(tx, batch)),
      corrects: isWorkedOut(batch.input) ? await loadCorrected(tx, batch) : [],
      correctedBy: batch.postedPeriod ? await loadCorrections(tx, batch) : [],
      accrual: await accrualOf(tx, batch),
      awaitedFile: awaited && { pattern: awaited.pattern, dueAt: awaited.dueAt.toISOString() },
      cannotDecide: (task && (await objectionTo(tx, caller, task))?.message) ?? null,
    };
  });
}

const loadFiles = (db: Database, batch: BatchRow) =>
  query<BatchFile>(
    db,
    sql`SELECT s.id::text, s.name, file.size::float8, s.bytes_read AS "bytesRead", s.imported,
               (SELECT json_build_object('code', code, 'name', name, 'version', s.format_version)
                FROM format WHERE code = s.format) AS format,
               EXISTS (SELECT FROM batch_type t JOIN format f ON f.code = t.format
                       WHERE t.code = ${batch.batchType}
                         AND (f.code, f.version) IS DISTINCT FROM (s.format, s.format_version)
                      ) AS "newerFormat",
               s.rows_read AS "rowsRead", s.rows_skipped AS "rowsSkipped",
               s.rows_with_problems AS "rowsWithProblems", s.line_count AS lines
        FROM line_set s JOIN file USING (sha256)
        WHERE s.batch_id = ${batch.id} AND NOT s.removed ORDER BY s.id`,
  );

const loadRelatives = (db: Database, { id, replacesId }: BatchRow) =>
  queryOne<Pick<BatchDetail, 'reversalInReview' | 'replaces' | 'replacedBy'>>(
    db,
    sql`SELECT ${linkTo(sql`(SELECT id FROM batch WHERE reverses_id = ${id} AND live AND open)`)} AS "reversalInReview",
               ${linkTo(sql`(SELECT id FROM batch WHERE replaces_id = ${id} AND live)`)} AS "replacedBy",
               ${linkTo(sql`${replacesId}`)} AS replaces`,
  );

import { type BatchDetail, type BatchFile, type SignedInUser } from '@preprocessor/contracts';
import { type Database, onlyOf, read, rowsOf, sql, together } from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import { awaitedFileOf } from '../automatic/take-dropped-files';
import { typeAsApplied, typesOfBatch } from '../batch/batch-type-of';
import { editorsOf } from '../batch/editors';
import { fieldsToKey } from '../batch/fields-to-key';
import { batchRowOf } from '../batch/require-batch';
import { requiresInvoice } from '../checks/control-total';
import { invoicesOf, statedInvoiceOf } from '../invoices/stated-invoices';
import { attachmentsOf } from '../keying/attachments';
import { lineSetsOf } from '../lines/line-sets';
import { organisationOf } from '../organisation';
import { batchesCorrectedBy, correctionsOf } from '../rebills/corrections';
import { amountAtStake, approversOf, stepsFor } from '../tasks/approval-steps';
import { objectionTo } from '../tasks/who-may-decide';
import { batchOf, linkTo } from './batch-list';
import { accrualOf } from './estimate';

/** One statement reads it all, so the revision belongs to the figures that come with it. */
export async function batchDetail(
  db: Database,
  caller: SignedInUser,
  id: string,
): Promise<BatchDetail> {
  const { batch, listed, types, organisation, sets, approvers, relatives, objection, ...parts } =
    await read(
      db,
      together({
        batch: batchRowOf(db, id),
        listed: batchOf(id),
        types: typesOfBatch(db, id),
        organisation: organisationOf(db),
        sets: lineSetsOf(db, id),
        approvers: approversOf(id),
        relatives: relativesOf(id),
        objection: objectionTo(caller, id),
        files: filesOf(id),
        attachments: attachmentsOf(id),
        editors: editorsOf(id),
        corrects: batchesCorrectedBy(id),
        correctedBy: correctionsOf(id),
        accrual: accrualOf(id),
      }),
    );
  const type = typeAsApplied(batch, types);
  const awaited = awaitedFileOf(batch, type);

  return {
    ...listed,
    control: batch.control,
    invoiceRequired: requiresInvoice(type),
    statedInvoice: statedInvoiceOf(sets),
    invoices: invoicesOf(batch, sets),
    payable: { total: batch.payable.total, tax: batch.payable.tax },
    amountAtStake: money(amountAtStake(batch)),
    fieldDefinitions: fieldsToKey(type, batch.control.currency, organisation.currency),
    fields: batch.fields,
    defaultService: type.defaultService,
    keyedLines: sets.flatMap(({ keyedLines }) => keyedLines ?? []),
    approvals: (batch.requiredSteps ?? stepsFor(type.approvals, batch)).map((step, index) => ({
      ...step,
      approvedBy: approvers[index] ?? null,
    })),
    ...relatives,
    ...parts,
    awaitedFile: awaited && { pattern: awaited.pattern, dueAt: awaited.dueAt.toISOString() },
    cannotDecide: objection?.message ?? null,
  };
}

const filesOf = (id: string) =>
  rowsOf<BatchFile>(
    sql`SELECT s.id::text, s.name, file.size::float8, s.bytes_read AS "bytesRead", s.imported,
               (SELECT json_build_object('code', code, 'name', name, 'version', s.format_version)
                FROM format WHERE code = s.format) AS format,
               EXISTS (SELECT FROM batch_type t JOIN format f ON f.code = t.format
                       WHERE t.code = (SELECT batch_type FROM batch WHERE id = ${id})
                         AND (f.code, f.version) IS DISTINCT FROM (s.format, s.format_version)
                      ) AS "newerFormat",
               s.rows_read AS "rowsRead", s.rows_skipped AS "rowsSkipped",
               s.rows_with_problems AS "rowsWithProblems", s.line_count AS lines
        FROM line_set s JOIN file USING (sha256)
        WHERE s.batch_id = ${id} AND NOT s.removed ORDER BY s.id`,
  );

const relativesOf = (id: string) =>
  onlyOf(
    rowsOf<Pick<BatchDetail, 'reversalInReview' | 'replaces' | 'replacedBy'>>(
      sql`SELECT ${linkTo(sql`(SELECT id FROM batch WHERE reverses_id = ${id} AND live AND open)`)} AS "reversalInReview",
               ${linkTo(sql`(SELECT id FROM batch WHERE replaces_id = ${id} AND live)`)} AS "replacedBy",
               ${linkTo(sql`(SELECT replaces_id FROM batch WHERE id = ${id})`)} AS replaces`,
    ),
  );

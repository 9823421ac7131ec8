import {
  type BatchRow,
  queryOne,
  sql,
  SupplierRow,
  type Transaction,
} from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { postAccrual } from '../accruals/post-accrual';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { moveTo } from '../batch/statuses';
import { CHARGE_ORDER } from '../charges/charge-table';
import { loadPeriods } from '../periods/periods';
import { postedName } from '../periods/posted-names';
import { counted } from '../phrases';
import { markChangesBilled } from '../stored/follow-register';
import { stepsFor } from '../tasks/approval-steps';
import { noteLastTerms } from '../terms/last-terms';
import { PROGRAM_VERSION } from '../version';

/** Posts an approved batch in its first open period. Needs `lockLedger`. */
export async function postBatch(tx: Transaction, batch: BatchRow): Promise<void> {
  const period = (await loadPeriods(tx)).postingPeriodOf(batch);
  const posted = await (batch.input === 'accrual' ? postAccrual : postToLedger)(tx, batch, period);

  const supplier =
    batch.supplier === null ? null : await tx.findOneBy(SupplierRow, { code: batch.supplier });
  moveTo(batch, 'finalised');
  batch.postedPeriod = period;
  batch.posting = await nextPosting(tx);
  batch.finalisedAt = new Date();
  batch.postedVersion = PROGRAM_VERSION;
  batch.requiredSteps = stepsFor((await batchTypeOf(tx, batch)).approvals, batch);
  batch.supplierName = supplier?.name ?? null;

  await recordOnBatch(tx, batch, null, { action: 'finalised', summary: `Finalised: ${posted}` });
}

/** Copies a batch's shares into the ledger, with the names as they now are, and says so. */
async function postToLedger(tx: Transaction, batch: BatchRow, period: string): Promise<string> {
  const entries = await insertEntries(tx, batch, period);

  if (!batch.reversesId) await noteLastTerms(tx, batch);
  if (!batch.reversesId && batch.input === 'automatic-stored') await markChangesBilled(tx, batch);

  return `${counted(entries, 'ledger entry', 'ledger entries')} posted in ${periodName(period)}`;
}

/** A reversal names each service as its original did, since it may have changed hands since. */
async function insertEntries(tx: Transaction, batch: BatchRow, period: string): Promise<number> {
  const { entries } = await queryOne<{ entries: number }>(
    tx,
    sql`WITH original AS (
          SELECT DISTINCT service_id, ${postedName('service')} AS name
          FROM ledger_entry e WHERE batch_id = ${batch.reversesId}
        ), posted AS (
          INSERT INTO ledger_entry (
            batch_id, charge_id, period, usage_period, service_id, service, charge_type, unit,
            description, date_from, date_to, tax_rate, service_name, customer_name, service_type_name,
            position, customer, cost_centre, percent, service_type, tax_code,
            quantity, cost, revenue, tax, lines, pool, plan_id, usage,
            corrects_id, usage_lines, other_usage, other_usage_lines, by_usage)
          SELECT c.batch_id, c.id, ${period}, coalesce(c.for_period, ${batch.period}),
                 c.service_id, c.service, c.charge_type, c.unit,
                 c.description,
                 coalesce((days ->> 'first')::date, c.date_from),
                 coalesce((days ->> 'last')::date, c.date_to), coalesce("taxRate", c.tax_rate),
                 coalesce(original.name, service.name), customer.name, service_type.name, share.position, share.customer, "costCentre", percent, "serviceType", "taxCode",
                 share.quantity, share.cost, share.revenue, share.tax, share.lines, pool, "planId", usage,
                 c.corrects_id, "usageLines", "otherUsage", "otherUsageLines", coalesce("byUsage", false)
          FROM charge c
          CROSS JOIN json_to_recordset(c.shares) AS share (
            position integer, customer text, "costCentre" text, percent numeric,
            "serviceType" text, "taxCode" text, quantity numeric, cost numeric, revenue numeric,
            tax numeric, lines integer, pool text, "planId" uuid, usage numeric,
            "taxRate" numeric, days json, "usageLines" numeric, "otherUsage" numeric,
            "otherUsageLines" numeric, "byUsage" boolean)
          LEFT JOIN service ON service.id = c.service_id
          LEFT JOIN original ON original.service_id = c.service_id
          LEFT JOIN customer ON customer.code = share.customer
          LEFT JOIN service_type ON service_type.code = share."serviceType"
          WHERE c.batch_id = ${batch.id} ORDER BY ${CHARGE_ORDER}, share.position
          RETURNING 1)
        SELECT count(*)::int AS entries FROM posted`,
  );
  return entries;
}

async function nextPosting(tx: Transaction): Promise<number> {
  const { next } = await queryOne<{ next: number }>(
    tx,
    sql`SELECT coalesce(max(posting), 0) + 1 AS next FROM batch`,
  );
  return next;
}

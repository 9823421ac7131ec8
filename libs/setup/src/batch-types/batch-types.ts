import { isDeepStrictEqual } from 'node:util';
import { noteChangeOfSteps, strictestSteps } from '@preprocessor/billing';
import {
  type BatchType,
  type BatchTypeInput,
  type BatchTypeQuery,
  checkSettingsSchema,
  isManual,
} from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { BatchTypeRow, sql, when } from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { byCode, selectCoded, takenCodes, writeCoded } from '../records/coded-records';
import { faultsInReferences, referencesIn } from '../records/references';
import type { SetupKind } from '../records/setup-kind';
import { faultsInBatchTypes } from './batch-type-faults';
import { describeBatchType } from './describe-batch-type';
import { sealed } from './secret-guard';

const selectTypes = selectCoded(
  sql`batch_type`,
  sql`input, supplier, (SELECT name FROM supplier WHERE code = own.supplier) AS "supplierName",
      format, (SELECT name FROM format WHERE code = own.format) AS "formatName",
      default_service AS "defaultService", currency, require_invoice AS "requireInvoice",
      fields, checks, approvals, auto_approve_under AS "autoApproveUnder",
      default_assignee AS "defaultAssignee", keying_days AS "keyingDays",
      review_days AS "reviewDays", expected, source, schedule,
      to_json(secret_set_at) AS "secretSetAt"`,
);

export const batchTypesWith = (
  secretKey: string | undefined,
): SetupKind<BatchTypeInput, BatchType, BatchTypeQuery> => ({
  ...RECORDS.batchTypes,
  ...byCode,

  // A keyer may not loosen the controls on their own work.
  keyerMayAdd: ({ input, checks, autoApproveUnder }) =>
    isManual(input) &&
    autoApproveUnder === null &&
    isDeepStrictEqual(checks, checkSettingsSchema.parse({})),

  async keyerGets(tx, input) {
    const others = await tx.findBy(BatchTypeRow, { supplier: input.supplier ?? IsNull() });
    if (others.length === 0) return input;

    return {
      ...input,
      approvals: strictestSteps([input, ...others].map(({ approvals }) => approvals)),
    };
  },

  select: (filter, keys) => sql`
    SELECT * FROM (${selectTypes(filter, keys)}) AS types
    WHERE ${when(filter.input, sql`input = ${filter.input}`)}`,

  describe: describeBatchType,

  faultsIn: async (tx, drafts) => [
    ...(await takenCodes(tx, BatchTypeRow, drafts)),
    ...(await faultsInReferences(tx, 'supplier', referencesIn(drafts, 'supplier'))),
    ...(await faultsInReferences(tx, 'format', referencesIn(drafts, 'format'))),
    ...(await faultsInReferences(tx, 'user', referencesIn(drafts, 'defaultAssignee'))),
    ...(await faultsInBatchTypes(tx, drafts)),
  ],

  write: (tx, drafts) =>
    writeCoded(
      tx,
      BatchTypeRow,
      drafts.map(({ input: { secret, ...input }, current }) => {
        const hasAccount = input.source !== null && 'host' in input.source;
        return { current, input: { ...input, ...sealed(hasAccount ? secret : null, secretKey) } };
      }),
    ),

  remove: (tx, { code }) => tx.delete(BatchTypeRow, code),
  async noteAuthor(tx, actor, changes) {
    for (const { before, after } of changes) {
      if (before && after) await noteChangeOfSteps(tx, actor, before, after);
    }
  },

  touches: (types) => ({ batches: sql`batch.batch_type = ANY(${types.map(({ code }) => code)})` }),
});

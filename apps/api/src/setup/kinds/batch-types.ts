import {
  batchTypeInputSchema,
  batchTypeSchema,
  isManual,
  setupQuerySchema,
  type BatchType,
  type BatchTypeInput,
} from '@preprocessor/contracts';
import { BatchRow, BatchTypeRow, query, sql, type Database } from '@preprocessor/database';
import { isDeepStrictEqual } from 'node:util';
import { byCode, selectCoded, takenCodes, writeCoded } from '../coded-records';
import { faultsInReferences, referencesIn } from '../references';
import type { Draft, Fault, SetupKind } from '../setup-kind';
import { describeBatchType } from './describe-batch-type';

const { checks: checksSchema } = batchTypeInputSchema.shape;

export const batchTypes: SetupKind<BatchTypeInput, BatchType> = {
  noun: 'batch type',
  ...byCode,
  schemas: { input: batchTypeInputSchema, stored: batchTypeSchema, filter: setupQuerySchema },

  // A keyer may not loosen the controls on their own work.
  keyerMayAdd: ({ input, checks, autoApproveUnder }) =>
    isManual(input) &&
    autoApproveUnder === null &&
    isDeepStrictEqual(checks, checksSchema.parse({})),

  select: selectCoded(
    sql`batch_type`,
    sql`input, supplier, (SELECT name FROM supplier WHERE code = own.supplier) AS "supplierName",
        format, (SELECT name FROM format WHERE code = own.format) AS "formatName",
        default_service AS "defaultService", currency, require_invoice AS "requireInvoice",
        fields, checks, approvals, auto_approve_under AS "autoApproveUnder",
        default_assignee AS "defaultAssignee"`,
  ),

  describe: describeBatchType,

  async faultsIn(tx, drafts) {
    const faults = [
      ...(await takenCodes(tx, BatchTypeRow, drafts)),
      ...(await faultsInReferences(tx, 'supplier', referencesIn(drafts, 'supplier'))),
      ...(await faultsInReferences(tx, 'format', referencesIn(drafts, 'format'))),
      ...(await faultsInReferences(tx, 'user', referencesIn(drafts, 'defaultAssignee'))),
    ];
    for (const [index, draft] of drafts.entries()) {
      for (const check of [keepsItsKind, hasItsDefaultService]) {
        const fault = await check(tx, draft);
        if (fault) faults.push({ index, ...fault });
      }
    }
    return faults;
  },

  write: (tx, drafts) => writeCoded(tx, BatchTypeRow, drafts),
  remove: (tx, { code }) => tx.delete(BatchTypeRow, code),
  touches: (types) => sql`batch.batch_type = ANY(${types.map(({ code }) => code)})`,
};

type Check = (
  tx: Database,
  draft: Draft<BatchTypeInput, BatchType>,
) => Promise<Omit<Fault, 'index'> | null>;

const keepsItsKind: Check = async (tx, { input, current }) => {
  const field = (['input', 'supplier'] as const).find(
    (name) => current && input[name] !== current[name],
  );
  if (!field || !(await tx.existsBy(BatchRow, { batchType: input.code }))) return null;

  return {
    field,
    message: `This batch type has batches, so its ${field} cannot change. Add another.`,
  };
};

const hasItsDefaultService: Check = async (
  tx,
  { input: { defaultService, supplier }, current },
) => {
  if (defaultService === null || defaultService === current?.defaultService) return null;

  const services = await query(
    tx,
    sql`SELECT FROM service WHERE identifier = ${defaultService} AND supplier IS NOT DISTINCT FROM ${supplier}`,
  );
  const whose = supplier === null ? 'one of our own services' : 'a service of this supplier';
  return services.length > 0
    ? null
    : { field: 'defaultService', message: `${defaultService} is not ${whose}.` };
};

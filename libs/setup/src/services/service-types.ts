import { hasRead, lockSetup, READ } from '@preprocessor/billing';
import type { ServiceType, ServiceTypeInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { query, ServiceTypeRow, sql } from '@preprocessor/database';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from '../records/coded-records';
import { inUse } from '../records/edit-record';
import type { SetupKind } from '../records/setup-kind';

export const serviceTypes: SetupKind<ServiceTypeInput, ServiceType> = {
  ...RECORDS.serviceTypes,
  ...byCode,
  keyerMayAdd: () => true,

  select: selectCoded(
    sql`service_type`,
    sql`tax_code AS "taxCode", cost_account AS "costAccount", revenue_account AS "revenueAccount"`,
  ),

  describe: (type) => ({
    ...describeCoded(type),
    'Tax code': type.taxCode,
    'Cost account': type.costAccount,
    'Revenue account': type.revenueAccount,
  }),

  faultsIn: (tx, drafts) => takenCodes(tx, ServiceTypeRow, drafts),
  write: (tx, drafts) => writeCoded(tx, ServiceTypeRow, drafts),

  async remove(tx, { code, name }) {
    await lockSetup(tx);
    const posted = await query(
      tx,
      sql`SELECT FROM ledger_entry WHERE service_type = ${code} LIMIT 1`,
    );
    if (posted.length > 0) throw inUse(name);
    await tx.delete(ServiceTypeRow, code);
  },

  touches: (types) => ({ sections: hasRead(types.map(({ code }) => READ.serviceType(code))) }),
};

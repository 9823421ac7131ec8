import { hasRead, READ } from '@preprocessor/billing';
import type { Party, PartyInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { CustomerRow, sql, type Sql, SupplierRow } from '@preprocessor/database';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from './records/coded-records';
import type { SetupKind } from './records/setup-kind';

export const describeParty = (party: PartyInput) => ({ ...describeCoded(party), ABN: party.abn });

const parties = (
  contract: typeof RECORDS.suppliers | typeof RECORDS.customers,
  entity: typeof SupplierRow,
  table: Sql,
): SetupKind<PartyInput, Party> => ({
  ...contract,
  ...byCode,
  select: selectCoded(table, sql`abn`),
  describe: describeParty,
  faultsIn: (tx, drafts) => takenCodes(tx, entity, drafts),
  write: (tx, drafts) => writeCoded(tx, entity, drafts),
  remove: (tx, { code }) => tx.delete(entity, code),
});

export const suppliers = {
  ...parties(RECORDS.suppliers, SupplierRow, sql`supplier`),
  keyerMayAdd: () => true,
};

export const customers: SetupKind<PartyInput, Party> = {
  ...parties(RECORDS.customers, CustomerRow, sql`customer`),

  touches: (changed) => ({
    sections: hasRead([READ.anyCustomer, ...changed.map(({ code }) => READ.customer(code))]),
  }),
};

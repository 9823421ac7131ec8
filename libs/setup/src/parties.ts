import { hasRead, READ } from '@preprocessor/billing';
import type { Customer, CustomerInput, Party, PartyInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { CustomerRow, sql, SupplierRow } from '@preprocessor/database';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from './records/coded-records';
import type { SetupKind } from './records/setup-kind';

const PARTY_COLUMNS = sql`abn, payment_days AS "paymentDays"`;

const describeParty = (party: PartyInput) => ({
  ...describeCoded(party),
  ABN: party.abn,
  'Days to pay': String(party.paymentDays),
});

export const describeCustomer = (customer: CustomerInput) => ({
  ...describeParty(customer),
  Contacts: customer.contacts.join(', ') || null,
});

export const suppliers: SetupKind<PartyInput, Party> = {
  ...RECORDS.suppliers,
  ...byCode,
  keyerMayAdd: () => true,
  select: selectCoded(sql`supplier`, PARTY_COLUMNS),
  describe: describeParty,
  faultsIn: (tx, drafts) => takenCodes(tx, SupplierRow, drafts),
  write: (tx, drafts) => writeCoded(tx, SupplierRow, drafts),
  remove: (tx, { code }) => tx.delete(SupplierRow, code),
};

export const customers: SetupKind<CustomerInput, Customer> = {
  ...RECORDS.customers,
  ...byCode,
  select: selectCoded(sql`customer`, sql`${PARTY_COLUMNS}, contacts`),
  describe: describeCustomer,
  faultsIn: (tx, drafts) => takenCodes(tx, CustomerRow, drafts),
  write: (tx, drafts) => writeCoded(tx, CustomerRow, drafts),
  remove: (tx, { code }) => tx.delete(CustomerRow, code),

  touches: (changed) => ({
    sections: hasRead([READ.anyCustomer, ...changed.map(({ code }) => READ.customer(code))]),
  }),
};

import {
  partyInputSchema,
  partySchema,
  setupQuerySchema,
  type Party,
  type PartyInput,
} from '@preprocessor/contracts';
import { CustomerRow, sql, SupplierRow, type Sql } from '@preprocessor/database';
import { byCode, describeCoded, selectCoded, takenCodes, writeCoded } from '../coded-records';
import type { SetupKind } from '../setup-kind';

export const describeParty = (party: PartyInput) => ({ ...describeCoded(party), ABN: party.abn });

const parties = (
  noun: string,
  entity: typeof SupplierRow,
  table: Sql,
): SetupKind<PartyInput, Party> => ({
  noun,
  ...byCode,
  schemas: { input: partyInputSchema, stored: partySchema, filter: setupQuerySchema },
  select: selectCoded(table, sql`abn`),
  describe: describeParty,
  faultsIn: (tx, drafts) => takenCodes(tx, entity, drafts),
  write: (tx, drafts) => writeCoded(tx, entity, drafts),
  remove: (tx, { code }) => tx.delete(entity, code),
});

export const suppliers = {
  ...parties('supplier', SupplierRow, sql`supplier`),
  keyerMayAdd: () => true,
};

export const customers: SetupKind<PartyInput, Party> = {
  ...parties('customer', CustomerRow, sql`customer`),

  // Held terms may charge a customer that no allocation names any more.
  touches: (changed) => sql`
    EXISTS (SELECT FROM charge, json_to_recordset(shares) AS share (customer text)
            WHERE batch_id = batch.id AND customer = ANY(${changed.map(({ code }) => code)}))`,
};

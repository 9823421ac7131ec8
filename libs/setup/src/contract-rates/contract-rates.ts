import { randomUUID } from 'node:crypto';
import { amountText, type Described } from '@preprocessor/billing';
import type {
  ContractRate,
  ContractRateInput,
  ContractRateQuery,
  Person,
} from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { containing, type Database, json, query, sql, when } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { changingSetup } from '../records/edit-record';
import { saveRecords } from '../records/save-records';
import type { SetupKind } from '../records/setup-kind';
import { underRules } from '../records/under-rules';
import { faultsInContractRates } from './contract-rate-faults';

/** All but its service or type. */
export const describeTerms = (rate: ContractRateInput): Described => ({
  Supplier: rate.supplier,
  'Charge type': rate.chargeType,
  From: periodName(rate.from),
  To: rate.to && periodName(rate.to),
  'Monthly price': rate.monthly && amountText(rate.monthly),
  'Rate plan': rate.ratePlan,
  Tolerance: amountText(rate.tolerance),
  Active: rate.active ? 'Yes' : 'No',
});

export const contractRates: SetupKind<ContractRateInput, ContractRate, ContractRateQuery> = {
  ...RECORDS.contractRates,
  keyOf: ({ id }) => id,

  select: ({ search, active, supplier, serviceType }, keys) => sql`
    SELECT lower(concat_ws(' ', u.name, coalesce(t.name, '~' || s.identifier), r.charge_type, r.from_period, r.id)) COLLATE "C" AS "sortKey",
           r.id, r.supplier, u.name AS "supplierName",
           r.service_type AS "serviceType", t.name AS "serviceTypeName",
           r.service, s.identifier AS "serviceIdentifier", r.charge_type AS "chargeType",
           r.from_period AS "from", r.to_period AS "to", r.monthly,
           r.rate_plan AS "ratePlan", p.name AS "ratePlanName", r.tolerance, r.active, r.revision
    FROM contract_rate r
    JOIN supplier u ON u.code = r.supplier
    LEFT JOIN service_type t ON t.code = r.service_type
    LEFT JOIN service s ON s.id = r.service
    LEFT JOIN rate_plan p ON p.code = r.rate_plan
    WHERE ${when(keys, sql`r.id = ANY(${keys})`)}
      AND ${when(active, sql`r.active = ${active}`)}
      AND ${when(supplier, sql`r.supplier = ${supplier}`)}
      AND ${when(serviceType, sql`coalesce(r.service_type, s.service_type) = ${serviceType}`)}
      AND ${when(search, sql`concat_ws(' ', u.code, u.name, t.code, t.name, s.identifier, r.charge_type, p.code, p.name) ILIKE ${containing(search)}`)}`,

  labelOf: (rate) =>
    `for ${rate.serviceIdentifier ?? rate.serviceTypeName ?? ''} ${rate.chargeType} from ${periodName(rate.from)}`,

  describe: (rate) => ({
    'Service type': rate.serviceTypeName,
    Service: rate.serviceIdentifier,
    ...describeTerms(rate),
    Supplier: rate.supplierName,
    'Rate plan': rate.ratePlanName,
  }),

  faultsIn: faultsInContractRates,

  async write(tx, drafts) {
    const rows = drafts.map(({ input, current }) => ({
      ...input,
      id: current?.id ?? randomUUID(),
      revision: (current?.revision ?? 0) + 1,
    }));
    const ids = rows.map(({ id }) => id);

    await query(tx, sql`DELETE FROM contract_rate WHERE id = ANY(${ids})`);
    await query(
      tx,
      sql`INSERT INTO contract_rate (id, supplier, service_type, service, charge_type, from_period,
                                     to_period, monthly, rate_plan, tolerance, active, revision)
          SELECT * FROM jsonb_to_recordset(${json(rows)}) AS given (
            id uuid, supplier text, "serviceType" text, service uuid, "chargeType" text, "from" text,
            "to" text, monthly numeric, "ratePlan" text, tolerance numeric, active boolean,
            revision integer)`,
    );
    return ids;
  },

  remove: (tx, { id }) => query(tx, sql`DELETE FROM contract_rate WHERE id = ${id}`),

  touches: (rates) => ({
    sections: sql`batch.supplier = ANY(${[...new Set(rates.map(({ supplier }) => supplier))]}) AND ${underRules(rates)}`,
  }),
};

export const addContractRates = (db: Database, actor: Person, inputs: ContractRateInput[]) =>
  changingSetup(db, (tx) =>
    saveRecords(
      tx,
      actor,
      contractRates,
      inputs.map((input) => ({ input })),
    ),
  );

import { affectedPeriods, amountText, conflict, type Described } from '@preprocessor/billing';
import {
  plainText,
  type StoredCharge,
  type StoredChargeInput,
  type StoredChargeQuery,
} from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { containing, json, query, sql, when } from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import type { SetupKind } from '../records/setup-kind';
import { serviceMatching, TODAY } from '../services/services';
import { loadChargedServices } from './charged-service';
import { billedCodes, faultsInStoredCharges } from './stored-charge-faults';

export const describeStoredCharge = (charge: StoredChargeInput): Described => ({
  Description: charge.name,
  'Batch type': charge.batchType,
  Service: charge.service,
  'Supplier of the service': charge.serviceSupplier,
  'Charge type': charge.chargeType,
  Billed: charge.recurring ? 'Monthly' : 'Once',
  ...Object.fromEntries(
    charge.prices.map(({ from, amount }) => [`Price from ${dateName(from)}`, amountText(amount)]),
  ),
  Ends: charge.ends && dateName(charge.ends),
});

export const storedCharges: SetupKind<StoredChargeInput, StoredCharge, StoredChargeQuery> = {
  ...RECORDS.storedCharges,
  keyOf: ({ code }) => code,

  select: ({ search, active, batchType }, keys) => sql`
    SELECT s.identifier || ' ' || c.code AS "sortKey", c.code, c.name,
           c.batch_type AS "batchType", t.name AS "batchTypeName",
           s.identifier AS service, s.id AS "serviceId", s.name AS "serviceName",
           CASE WHEN t.supplier IS NULL THEN s.supplier END AS "serviceSupplier",
          
           c.charge_type AS "chargeType", c.recurring, c.prices, c.ends, c.revision
    FROM stored_charge c
    JOIN service s ON s.id = c.service_id
    JOIN batch_type t ON t.code = c.batch_type
    WHERE ${when(keys, sql`c.code = ANY(${keys})`)}
      AND ${when(batchType, sql`c.batch_type = ${batchType}`)}
      AND ${when(active, sql`coalesce(${LAST_DAY} >= ${TODAY}, true) = ${active}`)}
      AND ${when(search, sql`(concat_ws(' ', c.code, c.name, s.identifier, s.name) ILIKE ${containing(search)} OR ${serviceMatching(search)})`)}`,

  labelOf: ({ name }) => name,
  describe: describeStoredCharge,
  faultsIn: faultsInStoredCharges,

  async write(tx, drafts) {
    // Catch-ups go by the charge type as it was billed, so a stored one keeps any invisible marks.
    const inputs = drafts.map(({ input, current }) =>
      current && plainText(current.chargeType) === input.chargeType
        ? { ...input, chargeType: current.chargeType }
        : input,
    );
    const servicesOf = await loadChargedServices(tx, inputs);
    const rows = inputs.map((input) => ({ ...input, serviceId: servicesOf(input)[0]?.id }));

    await query(
      tx,
      sql`INSERT INTO stored_charge (code, name, batch_type, service_id, charge_type, recurring, prices, ends)
          SELECT * FROM jsonb_to_recordset(${json(rows)}) AS given (
            code text, name text, "batchType" text, "serviceId" uuid, "chargeType" text,
            recurring boolean, prices jsonb, ends date)
          ON CONFLICT (code) DO UPDATE
          SET (name, batch_type, service_id, charge_type, recurring, prices, ends, revision) =
              (excluded.name, excluded.batch_type, excluded.service_id, excluded.charge_type,
               excluded.recurring, excluded.prices, excluded.ends, stored_charge.revision + 1)`,
    );
    return inputs.map(({ code }) => code);
  },

  async remove(tx, { code, name }) {
    if ((await billedCodes(tx, [code])).has(code)) {
      throw conflict(
        'in-use',
        `${name} has been billed, so it cannot be deleted. Give it an end, or a price of nothing.`,
      );
    }
    await query(tx, sql`DELETE FROM stored_charge WHERE code = ${code}`);
  },

  async noteAuthor(tx, actor, changes) {
    const affected = changes.flatMap(({ before, after }) =>
      affectedPeriods(before, after).flatMap((period) =>
        [before, after].flatMap((charge) => (charge ? { type: charge.batchType, period } : [])),
      ),
    );
    await query(
      tx,
      sql`INSERT INTO stored_change (user_id, batch_type, from_period)
          SELECT DISTINCT ${actor.id}::uuid, *
          FROM jsonb_to_recordset(${json(affected)}) AS given (type text, period text)`,
    );
  },

  touches(charges) {
    const batches = sql`batch.batch_type = ANY(${[...new Set(charges.map(({ batchType }) => batchType))]})`;
    // A line may name a stored charge's service, whoever supplies it.
    return { batches, sections: batches };
  },
};

const LAST_DAY = sql`CASE WHEN c.recurring THEN c.ends ELSE (c.prices -> 0 ->> 'from')::date END`;

import { isWorkedOut } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Columns,
  copyInto,
  type Database,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { contentId, sumOfIds } from '../content-id';
import { termsKeyer } from '../terms/last-terms';
import type { PricedCharge } from './charge';
import { isDerivable } from './derived-working';

/** The order in which the charges `c` of one batch are listed and posted. An index holds it. */
export const CHARGE_ORDER = sql`coalesce(c.sort_key, lpad(c.position::text, 10, '0'))`;

/** Within a month, charges come first and what only follows from them last. */
const rankOf = ({ kind }: PricedCharge) => (kind === 'true-up' ? 1 : kind === 'withheld' ? 2 : 0);

/** The same whichever section the charge is in. The end of it settles ties. */
const sortKeyOf = (charge: PricedCharge) =>
  `${charge.forPeriod}${rankOf(charge)}${charge.service}\u0001${charge.chargeType}\u0001${charge.kind === 'charge' ? '' : charge.id}`;

const COLUMNS: Columns<[number, PricedCharge]> = {
  position: ([position]) => position,
  id: ([, charge]) => charge.id,
  kind: ([, charge]) => charge.kind,
  service: ([, charge]) => charge.service,
  service_id: ([, charge]) => charge.serviceId,
  charge_type: ([, charge]) => charge.chargeType,
  for_period: ([, charge]) => charge.forPeriod,
  description: ([, charge]) => charge.description,
  date_from: ([, charge]) => charge.dateFrom,
  date_to: ([, charge]) => charge.dateTo,
  lines: ([, charge]) => charge.lines,
  quantity: ([, charge]) => charge.quantity,
  unit: ([, charge]) => charge.unit,
  priced: ([, charge]) => charge.priced,
  rate_plan: ([, charge]) => charge.ratePlan,
  rate_plan_name: ([, charge]) => charge.ratePlanName,
  tariff_id: ([, charge]) => charge.tariffId,
  cost: ([, charge]) => charge.cost,
  revenue: ([, charge]) => charge.revenue,
  tax: ([, charge]) => charge.tax,
  tax_rate: ([, charge]) => charge.taxRate,
  posted_before: ([, charge]) => charge.postedBefore && JSON.stringify(charge.postedBefore),
  terms: ([, charge]) => charge.terms && JSON.stringify(charge.terms),
  corrects_id: ([, charge]) => charge.correctsId,
  withheld: ([, charge]) => charge.withheld && JSON.stringify(charge.withheld),
  sources: ([, charge]) => JSON.stringify(charge.sources),
  working: ([, charge]) => (isDerivable(charge) ? null : JSON.stringify(charge.working)),
  shares: ([, charge]) => JSON.stringify(charge.shares),
};

/** `among` is a condition on the row `c`. A working that can be derived is left out. */
export const loadCharges = (
  db: Database,
  { id, period }: BatchRow,
  among = sql`TRUE`,
): Promise<PricedCharge[]> =>
  query<PricedCharge>(
    db,
    sql`SELECT id, kind, service, service_id AS "serviceId", charge_type AS "chargeType", lines,
               quantity, unit, priced, rate_plan AS "ratePlan", rate_plan_name AS "ratePlanName",
               tariff_id AS "tariffId", cost, revenue, tax, sources, shares,
               coalesce(working, '[]') AS working,
               coalesce(for_period, ${period}) AS "forPeriod", description, date_from AS "dateFrom",
               date_to AS "dateTo", tax_rate AS "taxRate", posted_before AS "postedBefore",
               terms, corrects_id AS "correctsId", withheld
        FROM charge c WHERE batch_id = ${id} AND ${among} ORDER BY ${CHARGE_ORDER}`,
  );

/** Who is charged what. It is a sum of hashes, so that it does not depend on how a batch is cut up. */
export const digestOf = (charges: PricedCharge[]): string =>
  sumOfIds(
    charges.map(({ kind, service, chargeType, forPeriod, shares, tariffId, terms }) =>
      contentId([
        service,
        chargeType,
        forPeriod,
        shares.map((it) => [it.customer, it.costCentre, it.cost, it.revenue, it.tax]),
        // A re-bill is also approved for the terms that it leaves the month with.
        ...(kind === 'rebill' ? [tariffId, terms] : []),
      ]),
    ),
  );

/** A re-bill, a dispute and an accrual are one section, whose charges stay in the order given. */
export function storeCharges(
  tx: Transaction,
  batch: BatchRow,
  section: number,
  charges: PricedCharge[],
): Promise<void> {
  const termsKeyOf = termsKeyer();
  const place: Columns<[number, PricedCharge]> = {
    terms_key: ([, charge]) => termsKeyOf(charge),
    batch_id: () => batch.id,
    section: () => section,
    sort_key: ([, charge]) => (isWorkedOut(batch.input) ? null : sortKeyOf(charge)),
  };

  return copyInto(tx, 'charge', { ...place, ...COLUMNS }, charges.entries());
}

import { isUsagePlan, plainText, type UsagePlan } from '@preprocessor/contracts';
import { type Database, query, RatePlanRow, sql, when } from '@preprocessor/database';
import { groupBy, inForce } from '@preprocessor/pricing';
import type { KnownService } from '../terms/find-services';

/** What a supplier agreed for one month, before tax and in the currency that it bills in. */
export type AgreedRate = { id: string; tolerance: string } & (
  | { kind: 'monthly'; monthly: string }
  | {
      kind: 'usage';
      ratePlan: string;
      planName: string;
      /** Null where the plan prices no usage in the month, as before its first version. */
      plan: UsagePlan | null;
    }
);

/** One supplier's active rates. */
export interface ContractRates {
  /** Those that any rate names. Empty where the supplier has no rates. */
  chargeTypes: string[];
  /** A service's own rate comes before its type's. */
  rateFor(
    service: Pick<KnownService, 'id' | 'serviceType'>,
    chargeType: string,
    month: string,
  ): AgreedRate | undefined;
}

type Row = {
  id: string;
  service: string | null;
  serviceType: string | null;
  chargeType: string;
  from: string;
  to: string | null;
  tolerance: string;
} & ({ monthly: string; ratePlan: null } | { monthly: null; ratePlan: string });

/** With `serviceIds`, other services' own rates are left out. */
export async function loadContractRates(
  db: Database,
  supplier: string | null,
  serviceIds?: string[],
): Promise<ContractRates> {
  const rows = supplier === null ? [] : await loadRows(db, supplier, serviceIds);
  const plans = rows.some(({ ratePlan }) => ratePlan !== null)
    ? await query<Pick<RatePlanRow, 'code' | 'name' | 'versions'>>(
        db,
        sql`SELECT code, name, versions FROM rate_plan`,
      )
    : [];
  const plansByCode = new Map(plans.map((plan) => [plan.code, plan]));

  const byService = groupBy(rows, (row) => `${row.service ?? ''} ${row.chargeType}`);
  const byType = groupBy(rows, (row) => `${row.serviceType ?? ''} ${row.chargeType}`);

  return {
    chargeTypes: [...new Set(rows.map(({ chargeType }) => chargeType))],

    rateFor({ id: serviceId, serviceType }, chargeType, month) {
      const covers = ({ from, to }: Row) => from <= month && month <= (to ?? month);
      const row =
        byService.get(`${serviceId} ${plainText(chargeType)}`)?.find(covers) ??
        byType.get(`${serviceType} ${plainText(chargeType)}`)?.find(covers);
      if (!row) return undefined;

      const { id, tolerance, monthly, ratePlan } = row;
      if (ratePlan === null) return { kind: 'monthly', id, tolerance, monthly };

      const { name = ratePlan, versions = [] } = plansByCode.get(ratePlan) ?? {};
      const [version] = inForce(versions, month);
      const plan = version && isUsagePlan(version) ? version : null;

      return { kind: 'usage', id, tolerance, ratePlan, planName: name, plan };
    },
  };
}

const loadRows = (db: Database, supplier: string, serviceIds?: string[]) =>
  query<Row>(
    db,
    sql`SELECT id, service, service_type AS "serviceType", charge_type AS "chargeType",
               from_period AS "from", to_period AS "to", monthly, rate_plan AS "ratePlan", tolerance
        FROM contract_rate WHERE supplier = ${supplier} AND active
          AND ${when(serviceIds, sql`(service IS NULL OR service = ANY(${serviceIds}))`)}`,
  );

import { plainText, type Plan } from '@preprocessor/contracts';
import { mapRead, RatePlanRow, type Read, rowsOf, sql, together } from '@preprocessor/database';
import { groupBy, inForce } from '@preprocessor/pricing';
import { remembering } from '../remembering';
import type { KnownService } from './find-services';
import type { Portion } from './tenures';

export interface TariffRule {
  /** Set on a rule that prices only this customer's share. */
  customer?: string;
  chargeType: string | null;
  ratePlan: string;
  name: string;
  /** Null where the plan's first version starts after the period. */
  plan: Plan | null;
}

/** One service's price rules for one month, the most specific first. */
export type Tariff = TariffRule[];

/** A stored rule or line may hold invisible marks, which make no difference. */
export const ruleFor = (
  tariff: Tariff,
  chargeType: string,
  customer: string,
): TariffRule | undefined =>
  tariff.find(
    (rule) =>
      (rule.customer ?? customer) === customer &&
      (rule.chargeType === null ||
        rule.chargeType === chargeType ||
        plainText(rule.chargeType) === plainText(chargeType)),
  );

/** The prices that set-up now has for one month. */
export interface PriceList {
  planOf: (ratePlan: string) => Plan | null;
  /** Services with equal rules share one tariff. */
  tariffOf(service: KnownService, payers: Portion[]): Tariff;
}

type Versioned = Pick<RatePlanRow, 'code' | 'versions'>;

interface RuleRow extends Omit<TariffRule, 'plan' | 'customer'> {
  customer: string | null;
  service: string | null;
  serviceType: string | null;
}

/** Other services' own rules are left out. */
export function priceListsOf(serviceIds: string[]): Read<(period: string) => PriceList> {
  const plans = rowsOf<Versioned>(sql`SELECT code, versions FROM rate_plan`);
  const rules = rowsOf<RuleRow>(
    sql`SELECT r.service, r.customer, r.service_type AS "serviceType", r.charge_type AS "chargeType",
               p.code AS "ratePlan", p.name
        FROM price_rule r JOIN rate_plan p ON p.code = r.rate_plan
        WHERE r.active AND (r.service IS NULL OR r.service = ANY(${serviceIds}))
        ORDER BY r.charge_type NULLS LAST`,
  );

  return mapRead(together({ plans, rules }), (all) =>
    remembering((period: string) => priceListFor(period, all.plans, all.rules)),
  );
}

function priceListFor(period: string, plans: Versioned[], rules: RuleRow[]): PriceList {
  const versions = new Map(plans.map((plan) => [plan.code, inForce(plan.versions, period)[0]]));
  const planOf = (ratePlan: string) => versions.get(ratePlan) ?? null;

  const tariffsBy = (owner: (row: RuleRow) => string | null) =>
    new Map(
      [...groupBy(rules, owner)].map(([key, own]): [string | null, Tariff] => [
        key,
        own.map(({ customer, chargeType, ratePlan, name }) => ({
          ...(customer !== null && { customer }),
          chargeType,
          ratePlan,
          name,
          plan: planOf(ratePlan),
        })),
      ]),
    );
  const byService = tariffsBy((row) => row.service);
  const byType = tariffsBy((row) => [row.serviceType, row.customer ?? []].flat().join(' '));

  const hasOwnPrices = rules.some(({ service, customer }) => service ?? customer);
  // The key is a service type, and then those of a service's customers who have prices of their own.
  const generalFor = remembering((key: string): Tariff => {
    const [type = '', ...customers] = key.split(' ');
    return [...customers.map((customer) => `${type} ${customer}`), type].flatMap(
      (owner) => byType.get(owner) ?? [],
    );
  });

  return {
    planOf,
    tariffOf({ id, serviceType }, payers) {
      if (!hasOwnPrices) return generalFor(serviceType);

      const agreed = payers
        .map(({ customer }) => customer)
        .filter((customer) => byType.has(`${serviceType} ${customer}`));
      const [own, general] = [
        byService.get(id),
        generalFor([serviceType, ...new Set(agreed.sort())].join(' ')),
      ];
      return own ? [...own, ...general] : general;
    },
  };
}

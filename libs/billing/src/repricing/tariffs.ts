import type { Plan, PlanVersion } from '@preprocessor/contracts';
import { query, sql, type Database } from '@preprocessor/database';
import { groupBy, inForce } from '@preprocessor/pricing';
import type { KnownService } from './find-services';

export interface TariffRule {
  chargeType: string | null;
  ratePlan: string;
  name: string;
  /** Null where the plan's first version starts after the period. */
  plan: Plan | null;
}

/** One service's price rules for one month, the most specific first. */
export type Tariff = TariffRule[];

export const ruleFor = (tariff: Tariff, chargeType: string): TariffRule | undefined =>
  tariff.find((rule) => rule.chargeType === null || rule.chargeType === chargeType);

interface RuleRow extends Omit<TariffRule, 'plan'> {
  service: string | null;
  serviceType: string | null;
  versions: PlanVersion[];
}

/** Gives the tariff that set-up now has for any service. Services with equal rules share one. */
export async function loadTariffs(db: Database, period: string) {
  const rows = await query<RuleRow>(
    db,
    sql`SELECT r.service, r.service_type AS "serviceType", r.charge_type AS "chargeType",
               p.code AS "ratePlan", p.name, p.versions
        FROM price_rule r JOIN rate_plan p ON p.code = r.rate_plan
        WHERE r.active
        ORDER BY r.charge_type NULLS LAST`,
  );

  const tariffsBy = (owner: (row: RuleRow) => string | null) =>
    new Map(
      [...groupBy(rows, owner)].map(([key, rules]) => [
        key,
        rules.map(({ chargeType, ratePlan, name, versions }): TariffRule => {
          return { chargeType, ratePlan, name, plan: inForce(versions, period)[0] ?? null };
        }),
      ]),
    );
  const [byService, byType] = [
    tariffsBy((row) => row.service),
    tariffsBy((row) => row.serviceType),
  ];
  const none: Tariff = [];

  return ({ id, serviceType }: KnownService): Tariff => {
    const [own, general] = [byService.get(id), byType.get(serviceType) ?? none];
    return own ? [...own, ...general] : general;
  };
}

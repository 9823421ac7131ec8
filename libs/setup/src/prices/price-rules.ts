import { isUsagePlan, type PriceRule, type PriceRuleInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import {
  containing,
  PriceRuleRow,
  RatePlanRow,
  sql,
  type Transaction,
  when,
} from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { faultsInReferences, referencesIn } from '../records/references';
import type { Draft, Fault, SetupKind } from '../records/setup-kind';
import { underRules } from '../records/under-rules';

export const priceRules: SetupKind<PriceRuleInput, PriceRule> = {
  ...RECORDS.priceRules,
  keyOf: ({ id }) => id,

  select: ({ search, active }, keys) => sql`
    SELECT lower(concat_ws(' ', coalesce(t.name, '~' || s.identifier), coalesce(c.name, '~'), coalesce(r.charge_type, '~'), r.id)) COLLATE "C" AS "sortKey",
           r.id, r.service_type AS "serviceType", t.name AS "serviceTypeName",
           r.service, s.identifier AS "serviceIdentifier", r.customer, c.name AS "customerName",
           r.charge_type AS "chargeType",
           r.rate_plan AS "ratePlan", p.name AS "ratePlanName", r.active, r.revision
    FROM price_rule r
    JOIN rate_plan p ON p.code = r.rate_plan
    LEFT JOIN service_type t ON t.code = r.service_type
    LEFT JOIN service s ON s.id = r.service LEFT JOIN customer c ON c.code = r.customer
    WHERE ${when(keys, sql`r.id = ANY(${keys})`)}
      AND ${when(active, sql`r.active = ${active}`)}
      AND ${when(search, sql`concat_ws(' ', t.code, t.name, s.identifier, c.code, c.name, r.charge_type, p.code, p.name) ILIKE ${containing(search)}`)}`,

  labelOf: (rule) =>
    `for ${[rule.customerName, rule.serviceIdentifier ?? rule.serviceTypeName, rule.chargeType].join(' ').trim()}`,

  describe: (rule) => ({
    'Service type': rule.serviceTypeName,
    Service: rule.serviceIdentifier,
    Customer: rule.customerName,
    'Charge type': rule.chargeType,
    'Rate plan': rule.ratePlanName,
    Active: rule.active ? 'Yes' : 'No',
  }),

  async faultsIn(tx, drafts) {
    const faults = [
      ...(await faultsInReferences(tx, 'service type', referencesIn(drafts, 'serviceType'))),
      ...(await faultsInReferences(tx, 'service', referencesIn(drafts, 'service'))),
      ...(await faultsInReferences(tx, 'customer', referencesIn(drafts, 'customer'))),
      ...(await faultsInReferences(tx, 'rate plan', referencesIn(drafts, 'ratePlan'))),
    ];
    for (const [index, draft] of drafts.entries()) {
      if (draft.input.active) faults.push(...(await faultsInRule(tx, draft, index)));
    }
    return faults;
  },

  async write(tx, drafts) {
    const rows = drafts.map(({ input, current }) =>
      tx.create(PriceRuleRow, {
        ...input,
        id: current?.id,
        revision: (current?.revision ?? 0) + 1,
      }),
    );
    return (await tx.save(rows)).map(({ id }) => id);
  },

  remove: (tx, { id }) => tx.delete(PriceRuleRow, id),

  touches: (rules) => ({ sections: underRules(rules) }),
};

async function faultsInRule(
  tx: Transaction,
  { input, current }: Draft<PriceRuleInput, PriceRule>,
  index: number,
): Promise<Fault[]> {
  const plan = await tx.findOneBy(RatePlanRow, { code: input.ratePlan });
  if (input.chargeType === null && plan?.versions.some(isUsagePlan)) {
    const message = `${plan.name} prices usage, so the rule must name a charge type. Otherwise rental would be priced as usage.`;
    return [{ index, field: 'chargeType', message }];
  }

  const rival = await tx.findOneBy(PriceRuleRow, {
    serviceType: input.serviceType ?? IsNull(),
    service: input.service ?? IsNull(),
    customer: input.customer ?? IsNull(),
    chargeType: input.chargeType ?? IsNull(),
    active: true,
  });
  if (!rival || rival.id === current?.id) return [];

  const message = `Another rule already sends these charges to the plan ${rival.ratePlan}. Change that one instead.`;
  return [{ index, field: 'chargeType', taken: true, message }];
}

import { isUsagePlan, type RatePlan, type RatePlanInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { PriceRuleRow, query, RatePlanRow, sql } from '@preprocessor/database';
import { describePlan, periodName } from '@preprocessor/pricing';
import { IsNull } from 'typeorm';
import { chargesService, underRule } from '../records/charged-services';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from '../records/coded-records';
import { inUse } from '../records/edit-record';
import type { SetupKind } from '../records/setup-kind';

export const ratePlans: SetupKind<RatePlanInput, RatePlan> = {
  ...RECORDS.ratePlans,
  ...byCode,
  select: selectCoded(sql`rate_plan`, sql`versions`),

  describe: (plan) => ({
    ...describeCoded(plan),
    ...Object.fromEntries(
      plan.versions.map((version) => [`From ${periodName(version.from)}`, describePlan(version)]),
    ),
  }),

  async faultsIn(tx, drafts) {
    const faults = await takenCodes(tx, RatePlanRow, drafts);

    for (const [index, { input }] of drafts.entries()) {
      const forEveryCharge = { ratePlan: input.code, chargeType: IsNull(), active: true };
      if (!input.versions.some(isUsagePlan) || !(await tx.existsBy(PriceRuleRow, forEveryCharge)))
        continue;

      const message =
        'A price rule with no charge type uses this plan, so it cannot price usage. Give the rule a charge type first.';
      faults.push({ index, field: 'versions', message });
    }
    return faults;
  },

  write: (tx, drafts) => writeCoded(tx, RatePlanRow, drafts),

  async remove(tx, { code, name }) {
    const charged = await query(tx, sql`SELECT FROM charge WHERE rate_plan = ${code} LIMIT 1`);
    if (charged.length > 0) throw inUse(name);
    await tx.delete(RatePlanRow, code);
  },

  touches(plans) {
    const codes = plans.map(({ code }) => code);

    // A rule that is gone may still be held, and a new pool on its plan takes the present version.
    return sql`(${chargesService(underRule(sql`rule.rate_plan = ANY(${codes})`))}
                OR EXISTS (SELECT FROM charge WHERE batch_id = batch.id AND rate_plan = ANY(${codes})))`;
  },
};

import { hasRead, lockSetup, READ } from '@preprocessor/billing';
import { isUsagePlan, type RatePlan, type RatePlanInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { type Database, PriceRuleRow, query, RatePlanRow, sql } from '@preprocessor/database';
import { describePlan, periodName } from '@preprocessor/pricing';
import { IsNull } from 'typeorm';
import { suitsContract } from '../contract-rates/contract-rate-faults';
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
      if (!input.versions.every(suitsContract) && (await isInContract(tx, input.code))) {
        const message =
          "A contract rate uses this plan, so it must price each service's own usage.";
        faults.push({ index, field: 'versions', message });
      }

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
    await lockSetup(tx);
    const charged = await query(tx, sql`SELECT FROM charge WHERE rate_plan = ${code} LIMIT 1`);
    if (charged.length > 0) throw inUse(name);
    await tx.delete(RatePlanRow, code);
  },

  touches(plans) {
    const codes = plans.map(({ code }) => code);

    return {
      sections: sql`${hasRead(codes.map(READ.ratePlan))}
                    OR batch.supplier IN (SELECT supplier FROM contract_rate WHERE rate_plan = ANY(${codes}))`,
    };
  },
};

async function isInContract(db: Database, code: string): Promise<boolean> {
  const rates = sql`SELECT FROM contract_rate WHERE rate_plan = ${code} AND active LIMIT 1`;
  return (await query(db, rates)).length > 0;
}

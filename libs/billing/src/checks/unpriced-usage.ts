import { isUsagePlan } from '@preprocessor/contracts';
import { decimal, ZERO } from '@preprocessor/pricing';
import { about, type GatheredCharge } from '../charges/gather-charges';
import { isCreditWithoutUsage } from '../lines/sum-variants';
import { ruleFor } from '../terms/tariffs';
import type { Check, SectionFacts } from './check';

/** Our own services have no cost to pass through, so what no plan prices earns nothing. */
export const unpricedUsage: Check<SectionFacts> = ({ batch, gathered, terms }) =>
  (batch.supplier === null ? gathered : []).flatMap((charge) => {
    const { service, identifier, chargeType, forPeriod } = charge;
    if (!service) return [];

    const { tariff, allocation } = terms.of(service, forPeriod);
    const fault = allocation
      .map(({ customer }) => ruleFor(tariff, chargeType, customer)?.plan)
      .map((plan) => (plan && isUsagePlan(plan) ? lostCredit(charge) : freeUsage(charge)))
      .find(Boolean);
    if (!fault) return [];

    return {
      severity: 'warning',
      code: 'unpriced-usage',
      key: `${identifier} ${chargeType} ${forPeriod}`,
      message: `${identifier} ${chargeType} has ${fault}.`,
      ...about([charge]),
    };
  });

const lostCredit = ({ groups }: GatheredCharge) =>
  groups.some(isCreditWithoutUsage) &&
  'a credit with no usage, which its usage plan does not pass on';

const freeUsage = ({ groups }: GatheredCharge) =>
  groups.some(
    ({ quantity, amount }) => decimal(amount).eq(ZERO) && !decimal(quantity ?? '0').eq(ZERO),
  ) && 'usage that no rule prices, so it earns nothing';

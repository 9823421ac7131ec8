import { money, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { linesIn } from '../lines/line-totals';
import { ABOVE_CONTRACT, auditBatch, CONTRACT_UNCHECKED } from '../overcharges/audit-batch';
import { excessOf } from '../overcharges/audit-charges';
import { obstacleTo, workingOfExcess } from '../overcharges/working';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

/** A charge that costs more than its supplier agreed, or of which that cannot be told. */
export const aboveContract: Check<SectionFacts> = async (facts) =>
  (await auditBatch(facts.db, facts)).flatMap((charge): Finding | [] => {
    const { service, chargeType, forPeriod, groups } = charge;
    const [excess, obstacle] = [excessOf(charge), obstacleTo(charge)];
    if (!obstacle && excess.lte(ZERO)) return [];

    const name = `${service.identifier} ${chargeType}`;
    const about = {
      key: `${service.id} ${chargeType} ${forPeriod}`,
      service: service.identifier,
      serviceId: service.id,
      chargeType,
      forPeriod,
      count: linesIn(groups),
    };

    return obstacle
      ? {
          severity: 'warning',
          code: CONTRACT_UNCHECKED,
          message: `${name} cannot be checked against its contract rate: ${obstacle}.`,
          ...about,
        }
      : {
          severity: 'warning',
          code: ABOVE_CONTRACT,
          message: `${name} is ${amountText(excess)} above contract. ${workingOfExcess(charge)}`,
          amount: money(excess),
          ...about,
        };
  });

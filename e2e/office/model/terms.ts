import { inForce } from './months';
import type { Model } from './state';

export const GST = { GST: '0.1', FREE: '0' };

/** The terms that the service's month is held to, or else those that set-up has for it. */
export function termsOf(model: Model, service: string, month: string) {
  const held = model
    .standing()
    .flatMap(({ posting }) => posting.charges)
    .find((it) => it.service === service && it.forPeriod === month && !it.excluded);

  return held?.terms ?? termsInSetUp(model, service, month);
}

export function termsInSetUp(model: Model, service: string, month: string) {
  const { services, rules, taxCodes } = model.setUp;
  const { serviceType, allocations, activeTo } = services[service];
  const last = activeTo < month ? inForce(allocations, activeTo.slice(0, 7)) : [];

  const mostSpecificFirst = [
    ...rules.filter((it) => it.service === service && it.chargeType),
    ...rules.filter((it) => it.service === service && !it.chargeType),
    ...rules.filter((it) => it.serviceType === serviceType && it.chargeType),
    ...rules.filter((it) => it.serviceType === serviceType && !it.chargeType),
  ];

  return {
    taxCode: taxCodes[serviceType],
    allocation: last.length > 0 ? last : inForce(allocations, month),
    rules: mostSpecificFirst.map(({ chargeType, ratePlan }) => ({
      chargeType,
      ratePlan,
      plan: planInSetUp(model, ratePlan, month),
    })),
  };
}

export const planInSetUp = (model: Model, ratePlan: string, month: string) =>
  inForce(model.setUp.plans[ratePlan], month)[0];

export const ruleFor = ({ rules }, chargeType: string) =>
  rules.find((rule) => !rule.chargeType || rule.chargeType === chargeType);

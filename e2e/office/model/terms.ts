import { holdersIn } from './holders';
import { inForce } from './months';
import { hasCustomer, type Model, type Terms } from './state';

/** A month before the first rate takes the first. */
export const taxRateIn = ({ setUp: { taxRates } }: Model, month: string): string =>
  (inForce(taxRates, month)[0] ?? taxRates[0]).percent;

export const taxPercentOf = ({ taxCode, taxRate }) => (taxCode === 'FREE' ? '0' : taxRate);

/** The terms that the service's month is held to, or else those that set-up has for it. */
export function termsOf(model: Model, service: string, month: string): Terms {
  const posted = model
    .standing()
    .flatMap(({ posting }) => posting.charges)
    .filter((it) => it.service === service && it.forPeriod === month && hasCustomer(it));
  const held = posted.findLast((it) => it.corrects) ?? posted[0];

  return held?.terms ?? termsInSetUp(model, service, month);
}

export function termsInSetUp(model: Model, service: string, month: string): Terms {
  const { services, rules, taxCodes } = model.setUp;
  const { serviceType } = services[service];
  const holders = holdersIn(services[service], month);

  const ofType = rules.filter((it) => it.serviceType === serviceType);
  const mostSpecificFirst = [
    rules.filter((it) => it.service === service),
    ofType.filter((it) => holders.allocation.some(({ customer }) => customer === it.customer)),
    ofType.filter((it) => !it.customer),
  ].flatMap((alike) => [
    ...alike.filter((it) => it.chargeType),
    ...alike.filter((it) => !it.chargeType),
  ]);

  return {
    ...holders,
    taxCode: taxCodes[serviceType],
    taxRate: taxRateIn(model, month),
    rules: mostSpecificFirst.map(({ customer, chargeType, ratePlan }) => ({
      customer,
      chargeType,
      ratePlan,
      plan: planInSetUp(model, ratePlan, month),
    })),
  };
}

export const planInSetUp = (model: Model, ratePlan: string, month: string) =>
  inForce(model.setUp.plans[ratePlan], month)[0];

export const ruleFor = ({ rules }: Terms, chargeType: string, customer: string) =>
  rules.find(
    (it) => (it.chargeType ?? chargeType) === chargeType && (it.customer ?? customer) === customer,
  );

import fc from 'fast-check';
import { CUSTOMERS, METERED, PLAN_VERSIONS, SHARINGS } from '../cast';
import { dayOf } from '../model/months';
import type { Model, Share } from '../model/state';
import { anyDay, event, monthOf, monthsAgo, pickFrom, sometimes, tell, type Office } from './event';

export const services = (model: Model) => Object.keys(model.setUp.services).reverse();

/** Puts `added` in place of whatever started then, in order of date. */
export const withDated = (dated, from: string, added) =>
  [...dated.filter((it) => it.from !== from), ...added.map((it) => ({ from, ...it }))].sort(
    (a, b) => a.from.localeCompare(b.from),
  );

export const payersText = (shares: Share[]) =>
  shares.map(({ customer, percent }) => `${customer} ${percent}%`).join(', ');

export const reallocate = event({
  name: 'a service is reallocated',
  weight: 5,
  details: { ago: monthsAgo, shares: fc.constantFrom(...SHARINGS) },
  subjects: services,

  async run(office, identifier, { ago, shares }) {
    const { model, product } = office;
    const [service, from] = [model.setUp.services[identifier], dayOf(monthOf(model, ago), 1)];
    const allocations = withDated(service.allocations, from, shares);

    tell(office, `From ${from}, ${identifier} is allocated to ${payersText(shares)}`);
    await product.changeService(identifier, { allocations });
    service.allocations = allocations;
  },
});

export async function changeEnd(office: Office, identifier: string, activeTo: string | null) {
  tell(office, `${identifier} ${activeTo ? `is ended on ${activeTo}` : 'has its end removed'}`);
  await office.product.changeService(identifier, { activeTo });
  office.model.setUp.services[identifier].activeTo = activeTo ?? undefined;
}

export const endService = event({
  name: "a service's end is changed",
  weight: 2,
  details: { ago: monthsAgo, day: anyDay, resumes: sometimes(5) },
  subjects: services,

  run(office, identifier, { ago, day, resumes }) {
    const { activeTo } = office.model.setUp.services[identifier];
    const end = resumes && activeTo ? null : dayOf(monthOf(office.model, ago), day);
    return changeEnd(office, identifier, end);
  },
});

export async function givePlanVersion(office: Office, code: string, from: string, pick: number) {
  const { model, product } = office;
  const plan = pickFrom(PLAN_VERSIONS[code], pick);
  const versions = withDated(model.setUp.plans[code], from, [plan]);

  tell(office, `From ${from}, the plan ${code} is ${JSON.stringify(plan).replaceAll('"', '')}`);
  await product.change('ratePlans', code, { versions });
  model.setUp.plans[code] = versions;
}

export const changePlan = event({
  name: 'a plan gets a version',
  weight: 4,
  details: { ago: monthsAgo, version: fc.nat(19) },
  subjects: () => Object.keys(PLAN_VERSIONS),

  run: (office, code, { ago, version }) =>
    givePlanVersion(office, code, monthOf(office.model, ago), version),
});

const scopeOf = ({ service, serviceType, customer, chargeType }) =>
  `${chargeType ?? 'every charge'} of ${service ?? `the type ${serviceType}`}` +
  (customer ? ` for ${customer}` : '');

export const addRule = event({
  name: 'a price rule is added',
  weight: 4,
  details: {
    customer: fc.constantFrom(undefined, undefined, ...CUSTOMERS),
    terms: fc.constantFrom(
      ...[undefined, 'RENT', 'LEASE', 'DATA'].flatMap((it) =>
        ['MARKUP', 'AGREED'].map((ratePlan) => ({ chargeType: it, ratePlan })),
      ),
      ...METERED.flatMap((it) =>
        ['EACH', 'POOLED'].map((ratePlan) => ({ chargeType: it, ratePlan })),
      ),
    ),
  },
  subjects: (model: Model, { customer, terms }) =>
    [
      ...Object.keys(model.setUp.taxCodes).map((serviceType) => ({
        serviceType,
        customer,
        ...terms,
      })),
      ...(customer ? [] : services(model)).map((service) => ({ service, ...terms })),
    ].filter((rule) => !model.setUp.rules.some((it) => scopeOf(it) === scopeOf(rule))),

  async run(office, rule) {
    tell(office, `A new rule sends ${scopeOf(rule)} to the plan ${rule.ratePlan}`);
    await office.product.addRule(rule);
    office.model.setUp.rules.push(rule);
  },
});

export const deleteRule = event({
  name: 'a price rule is deleted',
  weight: 1,
  details: {},
  subjects: (model: Model) => model.setUp.rules,

  async run(office, rule) {
    const { setUp } = office.model;

    tell(office, `The rule for ${scopeOf(rule)} is deleted`);
    await office.product.deleteRule(rule);
    setUp.rules = setUp.rules.filter((it) => it !== rule);
  },
});

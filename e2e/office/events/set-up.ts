import fc from 'fast-check';
import { METERED, PLAN_VERSIONS, SHARINGS } from '../cast';
import { dayOf } from '../model/months';
import type { Model } from '../model/state';
import { anyDay, event, monthOf, monthsAgo, pickFrom, sometimes, tell } from './event';

const services = (model: Model) => Object.keys(model.setUp.services).reverse();

/** Puts `added` in place of whatever started then, in order of date. */
export const withDated = (dated, from: string, added) =>
  [...dated.filter((it) => it.from !== from), ...added.map((it) => ({ from, ...it }))].sort(
    (a, b) => a.from.localeCompare(b.from),
  );

export const reallocate = event({
  name: 'a service is reallocated',
  weight: 5,
  details: { ago: monthsAgo, shares: fc.constantFrom(...SHARINGS) },
  subjects: services,

  async run(office, identifier, { ago, shares }) {
    const { model, product } = office;
    const [service, from] = [model.setUp.services[identifier], monthOf(model, ago)];
    const allocations = withDated(service.allocations, from, shares);

    const payers = shares.map(({ customer, percent }) => `${customer} ${percent}%`).join(', ');
    tell(office, `From ${from}, ${identifier} is allocated to ${payers}`);
    await product.change('services', await product.serviceId(identifier), { allocations });
    service.allocations = allocations;
  },
});

export const endService = event({
  name: "a service's end is changed",
  weight: 2,
  details: { ago: monthsAgo, day: anyDay, resumes: sometimes(5) },
  subjects: services,

  async run(office, identifier, { ago, day, resumes }) {
    const { model, product } = office;
    const service = model.setUp.services[identifier];
    const activeTo = resumes && service.activeTo ? null : dayOf(monthOf(model, ago), day);

    tell(office, `${identifier} ${activeTo ? `is ended on ${activeTo}` : 'has its end removed'}`);
    await product.change('services', await product.serviceId(identifier), { activeTo });
    service.activeTo = activeTo ?? undefined;
  },
});

export const changePlan = event({
  name: 'a plan gets a version',
  weight: 4,
  details: { ago: monthsAgo, version: fc.nat(19) },
  subjects: () => Object.keys(PLAN_VERSIONS),

  async run(office, code, { ago, version }) {
    const { model, product } = office;
    const [plan, from] = [pickFrom(PLAN_VERSIONS[code], version), monthOf(model, ago)];
    const versions = withDated(model.setUp.plans[code], from, [plan]);

    tell(office, `From ${from}, the plan ${code} is ${JSON.stringify(plan).replaceAll('"', '')}`);
    await product.change('ratePlans', code, { versions });
    model.setUp.plans[code] = versions;
  },
});

const scopeOf = ({ service, serviceType, chargeType }) =>
  `${chargeType ?? 'every charge'} of ${service ?? `the type ${serviceType}`}`;

export const addRule = event({
  name: 'a price rule is added',
  weight: 2,
  details: {
    terms: fc.constantFrom(
      ...[undefined, 'RENT', 'LEASE', 'DATA'].map((it) => ({ chargeType: it, ratePlan: 'MARKUP' })),
      ...METERED.flatMap((it) =>
        ['EACH', 'POOLED'].map((ratePlan) => ({ chargeType: it, ratePlan })),
      ),
    ),
  },
  subjects: (model: Model, { terms }) =>
    [
      ...Object.keys(model.setUp.taxCodes).map((serviceType) => ({ serviceType, ...terms })),
      ...services(model).map((service) => ({ service, ...terms })),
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

export const changeTaxCode = event({
  name: 'a tax code is changed',
  weight: 2,
  details: {},
  subjects: (model: Model) => Object.keys(model.setUp.taxCodes),

  async run(office, serviceType) {
    const { taxCodes } = office.model.setUp;
    const taxCode = taxCodes[serviceType] === 'GST' ? 'FREE' : 'GST';

    tell(office, `The type ${serviceType} is given the tax code ${taxCode}`);
    await office.product.change('serviceTypes', serviceType, { taxCode });
    taxCodes[serviceType] = taxCode;
  },
});

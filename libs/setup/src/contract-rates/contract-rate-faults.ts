import {
  type ContractRate,
  type ContractRateInput,
  isUsagePlan,
  type Plan,
} from '@preprocessor/contracts';
import { type Database, query, RatePlanRow, sql } from '@preprocessor/database';
import { groupBy, periodName } from '@preprocessor/pricing';
import { faultsInReferences, referencesIn } from '../records/references';
import type { Draft, Fault } from '../records/setup-kind';

type Drafts = Draft<ContractRateInput, ContractRate>[];
type Subject = Pick<ContractRateInput, 'supplier' | 'serviceType' | 'service' | 'chargeType'>;
type Term = Subject & Pick<ContractRateInput, 'from' | 'to'>;

/** A supplier knows nothing of our customers, and a markup on its own price says nothing. */
export const suitsContract = (plan: Plan): boolean => isUsagePlan(plan) && plan.pool !== 'customer';

/** The charges that a rate is for. Two active rates with one subject may not share a month. */
export const subjectOf = ({ supplier, serviceType, service, chargeType }: Subject): string =>
  JSON.stringify([supplier, serviceType, service, chargeType]);

export const faultsInContractRates = async (db: Database, drafts: Drafts): Promise<Fault[]> => [
  ...(await faultsInReferences(db, 'supplier', referencesIn(drafts, 'supplier'))),
  ...(await faultsInReferences(db, 'service type', referencesIn(drafts, 'serviceType'))),
  ...(await faultsInReferences(db, 'service', referencesIn(drafts, 'service'))),
  ...(await faultsInReferences(db, 'rate plan', referencesIn(drafts, 'ratePlan'))),
  ...(await othersServices(db, drafts)),
  ...(await unsuitablePlans(db, drafts)),
  ...(await overlaps(db, drafts)),
];

async function othersServices(db: Database, drafts: Drafts): Promise<Fault[]> {
  const rows = await query<{ id: string; identifier: string; supplier: string | null }>(
    db,
    sql`SELECT id, identifier, supplier FROM service
        WHERE id = ANY(${drafts.flatMap(({ input }) => input.service ?? [])})`,
  );
  const services = new Map(rows.map((row) => [row.id, row]));

  return drafts.flatMap(({ input }, index) => {
    const service = services.get(input.service ?? '');
    if (!input.active || !service || service.supplier === input.supplier) return [];

    const message = `${service.identifier} is not a service of the supplier ${input.supplier}.`;
    return { index, field: 'service', message };
  });
}

async function unsuitablePlans(db: Database, drafts: Drafts): Promise<Fault[]> {
  const plans = await db.find(RatePlanRow);
  const unsuitable = plans.filter(({ versions }) => !versions.every(suitsContract));

  return drafts.flatMap(({ input }, index) => {
    const plan = unsuitable.find(({ code }) => code === input.ratePlan);
    if (!input.active || !plan) return [];

    const message = `A contract rate needs a plan that prices each service's own usage, and ${plan.name} does not.`;
    return { index, field: 'ratePlan', message };
  });
}

async function overlaps(db: Database, drafts: Drafts): Promise<Fault[]> {
  const saved = await query<Term>(
    db,
    sql`SELECT supplier, service_type AS "serviceType", service, charge_type AS "chargeType",
               from_period AS "from", to_period AS "to"
        FROM contract_rate
        WHERE active AND supplier = ANY(${drafts.map(({ input }) => input.supplier)})
          AND id NOT IN (SELECT unnest(${drafts.flatMap(({ current }) => current?.id ?? [])}::uuid[]))`,
  );
  const given = drafts.map(({ input }) => input).filter(({ active }) => active);
  const rivals = groupBy<Term, string>([...saved, ...given], subjectOf);

  return drafts.flatMap(({ input }, index) => {
    const rival = rivals.get(subjectOf(input))?.find((it) => it !== input && meet(it, input));
    if (!input.active || !rival) return [];

    const end = rival.to ? `to ${periodName(rival.to)}` : 'with no end';
    const message = `Another rate covers these charges from ${periodName(rival.from)} ${end}. End one before the other begins.`;
    return { index, field: 'from', taken: true, message };
  });
}

const meet = (a: Term, b: Term) => a.from <= (b.to ?? a.from) && b.from <= (a.to ?? b.from);

import { type FieldChange, isUsagePlan, type Plan } from '@preprocessor/contracts';
import { decimal, describePlan, groupBy, money, periodName, sum } from '@preprocessor/pricing';
import { changesBetween } from '../audit/changes-between';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import { listed } from '../phrases';
import { remembering } from '../remembering';
import { loadLastTerms } from '../terms/last-terms';
import { Snapshots } from '../terms/snapshots';
import { ruleFor, type Tariff } from '../terms/tariffs';
import type { Portion, Terms } from '../terms/terms';
import type { Check, PricedFacts } from './check';

type Compared = Pick<Terms, 'tariff' | 'allocation' | 'taxCode'>;

interface Difference {
  charge: PricedCharge;
  changes: FieldChange[];
}

/**
 * Sets the terms that priced each charge beside those that its service was last finalised on, and
 * beside those that set-up now has. Services that differ in the same way share one warning.
 */
export const differingTerms: Check<PricedFacts> = async (facts) => {
  const { db, services, terms } = facts;
  const charges = facts.charges.filter(({ kind, priced }) => kind === 'charge' && priced);
  const byId = new Map([...services.values()].map((service) => [service.id, service]));

  const last = await loadLastTerms(db, [...byId.keys()]);
  const tariffs = await new Snapshots().load<Tariff>(db, [
    ...last.tariffIds,
    ...charges.flatMap(({ tariffId }) => tariffId ?? []),
  ]);
  const compare = comparerFor(facts);
  const changed: Difference[] = [];
  const held: Difference[] = [];

  for (const charge of charges) {
    const { serviceId, chargeType, forPeriod, tariffId, shares } = charge;
    const service = byId.get(serviceId ?? '');
    if (!service || !shares[0]) continue;

    const used = {
      tariff: tariffs.get(tariffId ?? '') ?? [],
      allocation: shares,
      taxCode: shares[0].taxCode,
    };
    const before = last.of(service.id, chargeType);

    if (before && !charge.postedBefore) {
      // Held terms were shown when the month was first posted, unless for a charge type that it lacked.
      const { allocation, taxCode } = terms.of(service, forPeriod).held ? used : before;
      changed.push(
        ...compare(
          charge,
          { allocation, taxCode, tariff: tariffs.get(before.tariffId) ?? [] },
          used,
        ),
      );
    }
    held.push(...compare(charge, used, terms.inSetUp(service, forPeriod)));
  }

  return [
    ...warningsOf(
      'terms-changed',
      changed,
      (names, month) => `The terms of ${names} for ${month} differ from those last finalised.`,
    ),
    ...warningsOf(
      'terms-held',
      held,
      (names, month) =>
        `Set-up has changed, but the terms of ${names} for ${month} stay as they were first posted. To use the new ones, reverse the month's other batches that charge on the old.`,
    ),
  ];
};

function comparerFor({ batch, customers }: PricedFacts) {
  const describePrice = remembering((plan: Plan | null | undefined) => {
    if (plan === null) return 'A plan with no version for the month';
    if (batch.supplier === null && !(plan && isUsagePlan(plan))) return 'Its own amount';
    return describePlan(plan ?? { model: 'pass-through' });
  });
  const describePortion = ({ customer, costCentre, percent }: Portion) =>
    `${customers.get(customer)?.name ?? customer} (${customer}${costCentre ? `, ${costCentre}` : ''}) ${decimal(percent).toFixed()}%`;

  const describe = ({ tariff, allocation, taxCode }: Compared, chargeType: string) => ({
    [`The price of ${chargeType}`]: describePrice(ruleFor(tariff, chargeType)?.plan),
    Payer: allocation.map(describePortion).sort().join(', ') || 'Nobody',
    Tax: taxCode === 'FREE' ? 'GST-free' : 'GST',
  });

  return (charge: PricedCharge, before: Compared, after: Compared): Difference[] => {
    const { chargeType } = charge;
    if (areSame(before, after, chargeType, describePrice)) return [];

    const changes = changesBetween(describe(before, chargeType), describe(after, chargeType));
    return changes.length > 0 ? [{ charge, changes }] : [];
  };
}

/** A quick answer for the usual case, which spares describing every charge of a large batch. */
const areSame = (
  one: Compared,
  other: Compared,
  chargeType: string,
  describePrice: (plan: Plan | null | undefined) => string,
) =>
  one.taxCode === other.taxCode &&
  describePrice(ruleFor(one.tariff, chargeType)?.plan) ===
    describePrice(ruleFor(other.tariff, chargeType)?.plan) &&
  one.allocation.length === other.allocation.length &&
  one.allocation.every(({ customer, costCentre, percent }, at) => {
    const portion = other.allocation[at];
    return (
      portion?.customer === customer &&
      portion.costCentre === costCentre &&
      portion.percent === percent
    );
  });

function warningsOf(
  code: string,
  differences: Difference[],
  sentence: (names: string, month: string) => string,
): Finding[] {
  const alike = groupBy(differences, ({ charge, changes }) =>
    JSON.stringify([charge.forPeriod, changes]),
  );

  return [...alike].map(([key, group]) => {
    const [{ charge, changes }] = group;
    const names = [...new Set(group.map((each) => each.charge.service))];
    const [before, after] =
      code === 'terms-held' ? ['is held at', 'set-up has'] : ['was', 'is now'];
    const details = changes.map(
      (change) =>
        `${change.field} ${before} "${change.before ?? ''}", and ${after} "${change.after ?? ''}".`,
    );

    return {
      severity: 'warning',
      code,
      key,
      message: [sentence(listed(names), periodName(charge.forPeriod)), ...details].join(' '),
      changes,
      ...(names.length === 1 && { service: charge.service, serviceId: charge.serviceId }),
      amount: money(sum(group.map((each) => each.charge.revenue))),
    };
  });
}

import type { FieldChange } from '@preprocessor/contracts';
import { groupBy, money, periodName, sum } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import { type ComparedTerms, termsComparer } from '../terms/compare-terms';
import { termsOfCharge } from '../terms/held-terms';
import { loadLastTerms } from '../terms/last-terms';
import { Snapshots } from '../terms/snapshots';
import type { Tariff } from '../terms/tariffs';
import type { Check, SectionFacts } from './check';

interface Difference {
  charge: PricedCharge;
  changes: FieldChange[];
}

/**
 * Sets the terms that priced each charge beside those that its service was last finalised on, and
 * beside those that set-up now has. Services that differ in the same way share one warning.
 */
export const differingTerms: Check<SectionFacts> = async (facts) => {
  const { db, services, terms, tariffs } = facts;
  const charges = facts.charges.filter(({ kind, priced }) => kind === 'charge' && priced);
  const byId = new Map([...services.values()].map((service) => [service.id, service]));

  const last = await loadLastTerms(db, charges);
  const lastTariffs = await new Snapshots().load<Tariff>(db, last.tariffIds);
  const changesIn = termsComparer({ ...facts, own: facts.batch.supplier === null });
  const compare = (
    charge: PricedCharge,
    before: ComparedTerms,
    after: ComparedTerms,
  ): Difference[] => {
    const changes = changesIn(charge.chargeType, before, after);
    return changes.length > 0 ? [{ charge, changes }] : [];
  };
  const changed: Difference[] = [];
  const held: Difference[] = [];

  for (const charge of charges) {
    const { serviceId, chargeType, forPeriod, tariffId, taxRate } = charge;
    const service = byId.get(serviceId ?? '');
    if (!service) continue;

    const [before, tariff] = [last.of(service.id, chargeType), tariffs.get(tariffId ?? '') ?? []];
    const isAsSetUp =
      !terms.of(service, forPeriod).held && tariff === terms.inSetUp(service, forPeriod).tariff;
    const stored = (before !== undefined || !isAsSetUp) && termsOfCharge(charge);
    if (!stored) continue;

    const used = { ...stored, taxRate, tariff };

    if (before && !charge.postedBefore) {
      // Held terms were shown when the month was first posted, unless for a charge type that it lacked.
      const known = terms.of(service, forPeriod).held ? used : before;
      changed.push(
        ...compare(charge, { ...known, tariff: lastTariffs.get(before.tariffId) ?? [] }, used),
      );
    }
    held.push(...compare(charge, used, terms.inSetUp(service, forPeriod)));
  }

  return [
    ...warningsOf('terms-changed', changed, 'The terms of ', 'differ from those last finalised.'),
    ...warningsOf(
      'terms-held',
      held,
      'Set-up has changed, but the terms of ',
      'stay as they were first posted. To use the new ones, a supervisor can re-bill the month.',
    ),
  ];
};

function warningsOf(
  code: string,
  differences: Difference[],
  subject: string,
  predicate: string,
): Finding[] {
  const alike = groupBy(differences, ({ charge, changes }) =>
    JSON.stringify([charge.forPeriod, changes]),
  );

  return [...alike].map(([key, group]) => {
    const [{ charge, changes }] = group;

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
      message: subject,
      shared: {
        services: [...new Set(group.map((each) => each.charge.service))],
        rest: [` for ${periodName(charge.forPeriod)}`, predicate, ...details].join(' '),
      },
      changes,
      service: charge.service,
      serviceId: charge.serviceId,
      amount: money(sum(group.map((each) => each.charge.revenue))),
    };
  });
}

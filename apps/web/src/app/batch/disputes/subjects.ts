import type { Charge, Dispute, DisputeTarget, Line, Problem } from '@preprocessor/contracts';
import { decimal, money, sum } from '@preprocessor/pricing';

/** Something that can be disputed, as a person sees it and as the API names it. */
export interface Subject {
  name: string;
  /** What all of it comes to, where the page can tell. */
  amount: string | null;
  target: DisputeTarget;
}

export const chargeName = (charge: { service: string | null; chargeType?: string }): string =>
  `${charge.service?.length ? charge.service : 'No service'} ${charge.chargeType ?? ''}`.trim();

/** What is charged to the customer after all can be disputed again. */
const standing = (disputes: Dispute[]) =>
  sum(disputes.map(({ amount, charged }) => decimal(amount).minus(charged)));

/** A posted charge and its warnings stay as they were, whatever is disputed later. */
const isLater = ({ openedBy, batch }: Dispute) => openedBy.id !== batch.id;

/** Null if nothing is left to dispute. */
export function chargeSubject(charge: Charge, disputes: Dispute[]): Subject | null {
  const { id, kind, service, chargeType, forPeriod, cost } = charge;
  const later = disputes.filter((each) => each.charge === id && isLater(each));
  const left = decimal(cost).minus(standing(later));
  if (kind !== 'charge' || left.lte(0)) return null;

  const target = { service: service || null, chargeType, forPeriod };
  return { name: chargeName(charge), amount: money(left), target };
}

/** A line's own amount may include tax, or be in another currency, so the server works it out. */
export const lineSubject = (line: Line): Subject => ({
  name: `Row ${line.row}: ${chargeName({ ...line, ...line.change?.corrected })}`,
  amount: null,
  target: { line: line.id },
});

/** Null once what is at stake has been disputed. */
export function problemSubject(problem: Problem, disputes: Dispute[]): Subject | null {
  const { id, code, service, serviceId, chargeType, forPeriod, amount } = problem;
  const made = disputes.filter(
    (each) =>
      (serviceId ? each.serviceId === serviceId : each.service === (service ?? '')) &&
      (chargeType ?? each.chargeType) === each.chargeType &&
      (forPeriod ?? each.forPeriod) === each.forPeriod,
  );
  const name = chargeName(problem);

  // Only the part of each line that is outside the days is disputed, which the server works out.
  if (amount === null || code === 'outside-active-days')
    return made.length > 0 ? null : { name, amount: null, target: { problem: id } };

  // An excess already leaves out what its own batch disputes.
  const isExcess = code === 'above-contract';
  const left = decimal(amount).minus(standing(isExcess ? made.filter(isLater) : made));
  if (left.lte(0)) return null;

  const rest = isExcess ? money(left) : undefined;
  return { name, amount: money(left), target: { problem: id, amount: rest } };
}

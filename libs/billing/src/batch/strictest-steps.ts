import type { ApprovalStep } from '@preprocessor/contracts';
import { decimal } from '@preprocessor/pricing';

const limitOf = ({ above }: ApprovalStep) => decimal(above ?? '-1');
const byLimit = (a: ApprovalStep, b: ApprovalStep) => limitOf(a).cmp(limitOf(b));

/** For each count of steps, the step from whose limit some list first needs that many. */
function lowestLimits(lists: ApprovalStep[][]): ApprovalStep[] {
  const sorted = lists.map((steps) => steps.toSorted(byLimit));
  const most = Math.max(0, ...sorted.map(({ length }) => length));

  return Array.from({ length: most }, (_, at) =>
    sorted.flatMap((steps) => steps[at] ?? []).sort(byLimit),
  ).flatMap(([lowest]) => lowest ?? []);
}

/** Steps that need, at every amount, as many approvals and as many supervisors as any of the lists. */
export function strictestSteps(lists: ApprovalStep[][]): ApprovalStep[] {
  const steps = lowestLimits(lists).map(({ above }): ApprovalStep => ({ role: 'reviewer', above }));
  const supervised = lowestLimits(
    lists.map((list) => list.filter(({ role }) => role === 'supervisor')),
  );

  for (const needed of supervised) {
    const step = steps.findLast((each) => each.role === 'reviewer' && byLimit(each, needed) <= 0);
    if (step) step.role = 'supervisor';
  }
  return steps;
}

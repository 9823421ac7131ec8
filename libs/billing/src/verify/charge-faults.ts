import { money, toCents } from '@preprocessor/pricing';
import { hasInput } from '../batch/has-input';
import { type PostedBatch, sourceFinder } from '../charges/posted-batch';
import type { LineGroup } from '../lines/line-groups';
import { amountIn, convertedAmountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';

/** Each charge must be what its lines add up to, and every line must be in a charge or excluded. */
export function faultsInCharges(posted: PostedBatch): string[] {
  const { batch, groups, charges, exchangeRate } = posted;
  if (!hasInput(batch)) return [];

  const linesOf = sourceFinder(posted);
  const converted = (lines: LineGroup[]) => toCents(convertedAmountIn(lines, exchangeRate));
  const isOwn = batch.supplier === null;
  const charged = new Set<LineGroup>();

  const faults = charges.flatMap((charge) => {
    const lines = linesOf(charge);
    for (const group of lines) charged.add(group);

    // A usage plan earns what its pool says, which is checked apart.
    const stated = isOwn
      ? charge.revenue
      : money(amountIn(charge.withheld ?? []).plus(charge.cost));
    const agrees = (isOwn && charge.ratePlan !== null) || converted(lines).eq(stated);
    if (agrees && linesIn(lines) === charge.lines) return [];

    return `${charge.service} ${charge.chargeType} is ${stated} from ${counted(charge.lines, 'line')}, but it has ${counted(linesIn(lines), 'line')}, of ${money(converted(lines))}.`;
  });

  const lost = groups.filter((group) => !group.excluded && !charged.has(group));
  if (lost.length > 0)
    faults.push(`${counted(linesIn(lost), 'line is', 'lines are')} in no charge.`);
  if (!isOwn && !converted(groups).eq(batch.totals.cost)) {
    faults.push(
      `its cost is ${batch.totals.cost}, but its lines come to ${money(converted(groups))}.`,
    );
  }
  return faults;
}

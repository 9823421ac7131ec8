import { isUsagePlan } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { decimal, groupBy, money, price, toCents, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { convertedAmountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';
import { Snapshots } from '../terms/snapshots';
import { ruleFor, type Tariff } from '../terms/tariffs';
import type { PostedBatch } from './posted-batch';

/** Each charge must be what its lines add up to, and every line must be in a charge or excluded. */
export function faultsInCharges({ batch, groups, charges, exchangeRate }: PostedBatch): string[] {
  // Release 0.1.0 listed keyed lines by their sums.
  const summed = groups.filter(
    ({ ordinal, change }) => ordinal === null || (batch.postedVersion === null && !change),
  );
  const bySum = groupBy(summed, ({ setId, sumIndex }) => `${setId} ${sumIndex}`);
  const byLine = new Map(
    groups
      .filter(({ ordinal }) => ordinal !== null)
      .map((group) => [`${group.setId} ${group.ordinal ?? 0}`, group]),
  );
  const converted = (lines: LineGroup[]) => toCents(convertedAmountIn(lines, exchangeRate));
  const isOwn = batch.supplier === null;
  const charged = new Set<LineGroup>();

  const faults = charges.flatMap((charge) => {
    const lines = [
      ...charge.sources.sums.flatMap((key) => bySum.get(key.join(' ')) ?? []),
      ...charge.sources.lines.flatMap((key) => byLine.get(key.join(' ')) ?? []),
    ];
    for (const group of lines) charged.add(group);

    // A usage plan earns what its pool says, which is checked apart.
    const stated = isOwn ? charge.revenue : charge.cost;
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

/** A supplier's charge that is in no pool must earn what its plan makes of its cost. */
export async function faultsInCostPlans(
  { batch, charges }: PostedBatch,
  db: Database,
): Promise<string[]> {
  if (batch.supplier === null) return [];

  const onCost = charges.filter(
    ({ kind, shares }) => kind === 'charge' && shares.every(({ pool }) => pool === null),
  );
  const tariffs = await new Snapshots().load<Tariff>(
    db,
    onCost.flatMap(({ tariffId }) => tariffId ?? []),
  );

  return onCost.flatMap(({ service, chargeType, tariffId, cost, revenue, postedBefore }) => {
    const plan = ruleFor(tariffs.get(tariffId ?? '') ?? [], chargeType)?.plan ?? {
      model: 'pass-through',
    };
    const due = isUsagePlan(plan)
      ? ZERO
      : price(plan, decimal(cost).plus(postedBefore?.cost ?? ZERO)).amount.minus(
          postedBefore?.revenue ?? ZERO,
        );

    return due.eq(revenue)
      ? []
      : `${service} ${chargeType} earns ${revenue}, and its plan gives ${money(due)}.`;
  });
}

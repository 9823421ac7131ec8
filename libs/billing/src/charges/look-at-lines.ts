import { plainText } from '@preprocessor/contracts';
import { Database, LineSetRow } from '@preprocessor/database';
import { firstDay, groupBy, lastDay } from '@preprocessor/pricing';
import { taxRemover } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
import { sumsByDay } from '../lines/sums-by-day';
import { remembering } from '../remembering';
import type { TermsBook } from '../terms/terms';
import type { BatchInput } from './batch-input';
import type { GatheredCharge } from './gather-charges';
import { withheldParts } from './withheld-parts';

type Lines = Pick<BatchInput, 'sets' | 'includedTax' | 'exchangeRate' | 'gathered' | 'terms'>;

/**
 * Gives charges what their sums do not say: the dates of a service that moved, and for an old sum
 * on a plan with a fee for each line, how many bear it. No other line is read.
 */
export async function lookAtLines(db: Database, lines: Lines): Promise<void> {
  const { gathered, terms, includedTax, sets, exchangeRate } = lines;
  const setOf = remembering((setId: number) => sets.find(({ id }) => id === setId));
  const isFileSum = ({ setId, ordinal }: LineGroup) =>
    ordinal === null && setOf(setId)?.kind !== 'stored';

  const moved = gathered.filter(
    ({ service, forPeriod }) => service && terms.of(service, forPeriod).tenures,
  );
  const uncounted = gathered
    .filter(
      (charge) =>
        charge.groups.some((group) => group.linesWithUsage === null) &&
        hasFeeForLines(charge, terms),
    )
    .flatMap(({ groups }) => groups);
  const byDay = await sumsByDay(
    db,
    [...new Set([...moved.flatMap(({ groups }) => groups), ...uncounted])].filter(isFileSum),
  );

  const removeTax = includedTax && taxRemover(includedTax, sets);
  for (const [whole, days] of byDay) {
    whole.linesWithUsage = days.reduce((count, day) => count + (day.linesWithUsage ?? 0), 0);
    for (const day of days)
      if (removeTax && day.taxImplied) Object.assign(day, removeTax(day.setId, day.service, day));
  }

  for (const charge of moved) {
    charge.parts = [...groupBy(charge.groups, ({ setId }) => setOf(setId))]
      .flatMap(([set, groups]) => {
        if (set?.kind === 'stored') return storedParts(set, groups);
        if (isMonthly(set, charge.chargeType))
          return groups.map((group) => ({ ...group, firstDate: null, lastDate: null }));
        return groups.flatMap((group) => byDay.get(group) ?? group);
      })
      .map((part) => ({ ...part, exchangeRate: part.exchangeRate ?? exchangeRate }));
    charge.withheldParts = withheldParts(charge.parts, charge.withholdings);
  }
}

function hasFeeForLines({ service, forPeriod }: GatheredCharge, terms: TermsBook): boolean {
  const { planOf } = terms.priceListIn(forPeriod);

  return (service ? terms.of(service, forPeriod).tariff : [])
    .flatMap(({ plan, ratePlan }) => [plan, planOf(ratePlan)])
    .some((plan) => plan && 'perLine' in plan);
}

const isMonthly = (set: LineSetRow | undefined, chargeType: string) =>
  set?.formatDefinition?.monthlyChargeTypes?.some(
    (each) => plainText(each).toUpperCase() === plainText(chargeType),
  );

/** A catch-up splits its whole month afresh, so stored charges go by what is due, and not by their lines. */
function storedParts({ stretches }: LineSetRow, groups: [LineGroup, ...LineGroup[]]): LineGroup[] {
  const [{ service, chargeType, forPeriod }] = groups;
  const due = stretches.filter(
    (each) => each.service === service && each.chargeType === chargeType,
  );

  // Release 0.1.0 kept no stretches, and dated a line with its first day.
  const firstDayOf = ({ firstDate }: LineGroup) =>
    firstDate?.startsWith(forPeriod) ? firstDate : firstDay(forPeriod);

  return due.length > 0
    ? due.map(({ first, last, amount }) => ({
        ...groups[0],
        firstDate: first,
        lastDate: last,
        amount,
      }))
    : groups.map((group) => ({
        ...group,
        firstDate: firstDayOf(group),
        lastDate: lastDay(forPeriod),
      }));
}

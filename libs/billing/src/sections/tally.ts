import {
  addDays,
  compareText,
  firstDay,
  groupBy,
  lastDay,
  money,
  sum,
} from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { BatchInput } from '../charges/batch-input';
import { digestOf } from '../charges/charge-table';
import type { Frame } from '../charges/frame';
import type { Figures } from '../charges/price-input';
import { type Subtotals, totalsOf, turnoverOf } from '../charges/totals';
import { sumOfIds } from '../content-id';
import { joinLumps, type Lump, lumpsOf } from '../invoices/lumps';
import { listed } from '../phrases';

/** All that the batch's own figures and checks need of one section. Tallies add up in any order. */
export interface Tally {
  subtotals: Subtotals;
  /** Of who is charged what. */
  digest: string;
  lumps: Lump[];
  chargeCount: number;
  hasDebit: boolean;
  /** The sets that have a sum dated outside the period. */
  straying: number[];
  /** The spellings that bear no tax, where lines include it. */
  taxFree: string[];
  /** The ids of the withholdings that were applied. */
  withheld: string[];
  serviceTypes: string[];
  ratePlans: string[];
  unknownSpellings: number;
  /** The service types that have usage here. */
  metered: string[];
  /** For the types of its idle services, whether they were taken to have usage somewhere in the batch. */
  assumedMetered: Record<string, boolean>;
  /** Its findings that other sections may share. The rest are stored as problems, and counted here. */
  shared: Finding[];
  errors: number;
  warnings: number;
}

const distinct = <Value>(values: Value[]) => [...new Set(values)];

export function tallyOfFigures({ charges, subtotals }: Figures): Tally {
  return {
    subtotals,
    digest: digestOf(charges),
    ratePlans: distinct(charges.flatMap(({ ratePlan }) => ratePlan ?? [])),
    lumps: [],
    chargeCount: 0,
    hasDebit: false,
    straying: [],
    taxFree: [],
    withheld: [],
    serviceTypes: [],
    unknownSpellings: 0,
    metered: [],
    assumedMetered: {},
    shared: [],
    errors: 0,
    warnings: 0,
  };
}

export function tallyOfLines(input: BatchInput): Partial<Tally> {
  const { groups, sets, services, terms, gathered } = input;
  const { first, last } = daysAllowedIn(input);
  const straying = groups.filter(
    ({ firstDate, lastDate }) => (firstDate ?? first) < first || (lastDate ?? last) > last,
  );

  return {
    lumps: lumpsOf(groups, sets, services, terms),
    chargeCount: gathered.length,
    hasDebit: groups.some(({ amount }) => !amount.startsWith('-') && /[1-9]/.test(amount)),
    straying: distinct(straying.map(({ setId }) => setId)),
    taxFree: input.includedTax?.free.filter((spelled) => spelled !== null) ?? [],
    withheld: input.withheld.map(({ id }) => id),
    serviceTypes: distinct(gathered.flatMap(({ service }) => service?.serviceType ?? [])),
    unknownSpellings: new Set(gathered.filter(({ service }) => !service).map((it) => it.identifier))
      .size,
  };
}

export const daysAllowedIn = ({ batch, type }: Frame) => ({
  first: addDays(firstDay(batch.period), -type.checks.graceDays),
  last: addDays(lastDay(batch.period), type.checks.graceDays),
});

export type BatchTally = ReturnType<typeof addTallies>;

export function addTallies(tallies: Tally[]) {
  const all = <Value>(of: (tally: Tally) => Value[]) => distinct(tallies.flatMap(of));
  const count = (of: (tally: Tally) => number) =>
    tallies.reduce((total, each) => total + of(each), 0);
  const subtotals = tallies.map((each) => each.subtotals);

  return {
    totals: totalsOf(subtotals),
    turnover: turnoverOf(subtotals),
    digest: sumOfIds(tallies.map(({ digest }) => digest)),
    lumps: joinLumps(tallies.flatMap(({ lumps }) => lumps)),
    chargeCount: count((each) => each.chargeCount),
    hasDebit: tallies.some(({ hasDebit }) => hasDebit),
    straying: all((each) => each.straying),
    taxFree: all((each) => each.taxFree).sort(),
    withheld: all((each) => each.withheld),
    serviceTypes: all((each) => each.serviceTypes),
    ratePlans: all((each) => each.ratePlans),
    shared: joinShared(tallies.flatMap(({ shared }) => shared)),
    errors: count((each) => each.errors),
    warnings: count((each) => each.warnings),
  };
}

/** Gives findings that are ready to show. One is placed on a service only if it is about no other. */
function joinShared(findings: Finding[]): Finding[] {
  const groups = [...groupBy(findings, ({ code, key }) => `${code} ${key ?? ''}`)];

  return groups
    .sort(([a], [b]) => compareText(a, b))
    .map(([, alike]) => {
      const [{ shared, service, serviceId, ...finding }] = alike;
      const names = distinct(alike.flatMap((each) => each.shared?.services ?? [])).sort();

      return {
        ...finding,
        message: `${finding.message}${listed(names)}${shared?.rest ?? ''}`,
        amount: money(sum(alike.flatMap(({ amount }) => amount ?? []))),
        ...(names.length === 1 && service !== undefined && { service, serviceId }),
      };
    });
}

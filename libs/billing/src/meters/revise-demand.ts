import { isDemandUnit, peakLines, type SourceLine } from '@preprocessor/formats';
import { decimal, figure, groupBy, periodName, periodOf, sum } from '@preprocessor/pricing';
import type { BilledRecord, MeterData } from './meter-data';
import type { MeterLine } from './meter-lines';
import { fileName, type NewPeak, type Note, type Revision } from './revision';

const monthOfRecord = ({ channel, date }: BilledRecord) => `${channel.nmi}\n${periodOf(date)}`;

/** What may have only one line: a month's peak or, where it is charged by the day, a day's. */
const slotOf = ({ chargeType, unit, date }: Pick<SourceLine, 'chargeType' | 'unit' | 'date'>) =>
  [chargeType, unit, unit === 'kW-day' ? date : ''].join('\n');

/** Each meter's month is left with the demand that its standing records would give as one file. */
export function reviseDemand({ records, lines }: MeterData, standing: BilledRecord[]): Revision[] {
  const [all, stand] = [groupBy(records, monthOfRecord), groupBy(standing, monthOfRecord)];
  const months = groupBy(
    lines.filter(({ role }) => role === 'demand'),
    ({ meter, read }) => `${meter}\n${periodOf(read.date)}`,
  );

  return [...months].flatMap(([month, own]) => {
    const givers = [...(all.get(month) ?? []), ...own.filter(({ isExcluded }) => !isExcluded)];
    const between = [...new Set(givers.map(({ set }) => set))];
    if (between.length < 2 && !between[0]?.isUnrevised) return [];

    return { between, ...reviseMonth(own, stand.get(month) ?? []) };
  });
}

function reviseMonth(lines: MeterLine[], standing: BilledRecord[]) {
  const due = new Map(peaksOf(standing).map((peak) => [slotOf(peak.line), peak]));
  const newest = standing.at(-1)?.set.turn ?? 0;
  const kept = new Set<MeterLine | undefined>();

  for (const [slot, rivals] of groupBy(lines, ({ read }) => slotOf(read))) {
    // A keyer's word on a peak holds until a later batch brings other readings for the month.
    const changed = rivals.findLast(({ isChanged, set }) => isChanged && set.turn >= newest);
    const right = changed ? leftBy(changed, rivals) : rivals.find(matching(due.get(slot)));

    kept.add(right);
    if (changed ?? right) due.delete(slot);
  }

  const [peaks, wrong] = [[...due.values()], lines.filter((it) => it.counts && !kept.has(it))];
  const why = 'A month has one peak, over all its readings';

  return {
    takeBacks: wrong.map((line) => ({ line, why })),
    peaks,
    notes: notesOn(lines, wrong, peaks),
  };
}

/** The latest format that has demand measures the whole month. */
function peaksOf(records: BilledRecord[]): NewPeak[] {
  const measuredAs = (records.findLast(({ set }) => set.format.demand?.length) ?? records[0])?.set;
  if (!measuredAs) return [];

  const wanted = records.filter(
    ({ channel }) => measuredAs.format.demand?.length ?? isDemandUnit(channel.unit),
  );

  // Rows of different files may have one number, so each record goes by its place in the list.
  const numbered = wanted.map((record, row) => ({ ...record, row }));
  return peakLines(numbered, measuredAs.format).flatMap((line) => {
    const record = wanted[line.row];
    return record ? { line: { ...line, row: record.row }, source: record.set, measuredAs } : [];
  });
}

const matching =
  (peak: NewPeak | undefined) =>
  ({ counts, isChanged, read }: MeterLine) =>
    counts &&
    !isChanged &&
    read.date === peak?.line.date &&
    decimal(read.quantity).eq(peak.line.quantity ?? '0');

/** A corrected line stands. An excluded one leaves what was posted, or else the next highest. */
function leftBy(changed: MeterLine, rivals: MeterLine[]): MeterLine | undefined {
  if (changed.counts) return changed;

  return rivals
    .filter(({ counts, set }) => counts && set.turn <= changed.set.turn)
    .sort((a, b) => a.set.turn - b.set.turn || decimal(b.read.quantity).cmp(a.read.quantity))[0];
}

/** One for each charge type in which an earlier batch's line gives way. */
function notesOn(lines: MeterLine[], wrong: MeterLine[], peaks: NewPeak[]): Note[] {
  const total = (some: { quantity: string | null }[]) =>
    figure(sum(some.map(({ quantity }) => quantity ?? '0')));

  return [...groupBy(lines, ({ read }) => read.chargeType)].flatMap(([chargeType, own]) => {
    const last = own.at(-1) ?? own[0];
    const isEarlier = ({ set }: MeterLine) => set.turn < last.set.turn;
    const old = own.find((line) => isEarlier(line) && wrong.includes(line));
    if (!old) return [];

    const counting = own.filter(({ counts }) => counts);
    const before = total(counting.filter(isEarlier).map(({ billed }) => billed));
    const after = total([
      ...counting.filter((line) => !wrong.includes(line)).map(({ billed }) => billed),
      ...peaks.map(({ line }) => line).filter((line) => line.chargeType === chargeType),
    ]);
    const { meter, set, row, read } = last;
    const message =
      `${chargeType} of ${meter} for ${periodName(periodOf(read.date))} goes from ${before} to ` +
      `${after} ${read.unit ?? ''}, as its peak is found afresh with ${fileName(old.set)}.`;

    return { code: 'peak-revised', message, meter, set, row, other: old.set };
  });
}

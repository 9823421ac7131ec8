import { groupBy } from '@preprocessor/pricing';
import type { MeterData } from './meter-data';
import type { MeterLine } from './meter-lines';
import type { MeterSet } from './meter-sets';
import { reviseDemand } from './revise-demand';
import { billedElsewhere, reviseRecords } from './revise-records';
import { type Revision, rowName } from './revision';

/** What a period's meter data needs, for each reading, day and peak to be billed once. */
export function revise(all: MeterData, period: string): Revision[] {
  const isWithin = ({ set }: { set: MeterSet }) => set.period === period;
  const data = { records: all.records.filter(isWithin), lines: all.lines.filter(isWithin) };
  const elsewhere = all.records.filter((record) => !isWithin(record));
  const { standing, revisions } = reviseRecords(data.records);

  return [
    ...revisions,
    ...reviseSupply(data.lines),
    ...reviseDemand(data, standing),
    ...billedElsewhere(standing, elsewhere).map((note) => ({
      between: [note.set],
      takeBacks: [],
      notes: [note],
    })),
  ];
}

function reviseSupply(lines: MeterLine[]): Revision[] {
  const days = groupBy(
    lines.filter(({ role, counts }) => role === 'supply' && counts),
    ({ meter, billed }) => `${meter}\n${billed.date ?? ''}`,
  );

  return [...days.values()].map(([first, ...others]) => ({
    between: [first, ...others].map(({ set }) => set),
    takeBacks: others.map((line) => ({ line, why: `Already billed from ${rowName(first)}` })),
  }));
}

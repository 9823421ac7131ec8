import type { SourceLine } from '@preprocessor/formats';
import type { MeterLine } from './meter-lines';
import type { MeterSet } from './meter-sets';

export interface TakeBack {
  line: MeterLine;
  why: string;
}

/** A month's peak that no file gave as a line. Its row is one of `source`. */
export interface NewPeak {
  line: SourceLine;
  source: MeterSet;
  /** The set whose format measured it. */
  measuredAs: MeterSet;
}

/** Something for the reviewer to know, about `set`'s row and `other`. */
export interface Note {
  code: string;
  message: string;
  meter: string;
  set: MeterSet;
  row: number;
  other: MeterSet;
}

/** What must change for one record, one day's supply or one month's demand to be billed once. */
export interface Revision {
  /** The sets that have a say in it, even where nothing changes. */
  between: MeterSet[];
  takeBacks: TakeBack[];
  peaks?: NewPeak[];
  notes?: Note[];
}

export const fileName = ({ name, batch }: MeterSet) => `${name} in batch ${batch.number}`;

export const rowName = ({ row, set }: { row: number; set: MeterSet }) =>
  `row ${row} of ${fileName(set)}`;

import { withoutTrailingZeros } from '../values/decimal';
import type { MeterRecord, Version } from './meter-record';

export const firstDayOf = ({ accumulation, date }: Version) => accumulation?.since ?? date;

/** One NEM13 read begins on the day that the last one ended, which is no overlap. */
function overlap(a: Version, b: Version): boolean {
  const [fromA, fromB] = [firstDayOf(a), firstDayOf(b)];
  return (fromA === fromB && a.date === b.date) || (fromA < b.date && fromB < a.date);
}

/** On the day that a meter is exchanged, each of the two has readings of its own. */
const isOneMeter = ({ channel: a }: Version, { channel: b }: Version) =>
  a.serial === b.serial || a.serial === '' || b.serial === '';

const readingsIn = (record: MeterRecord) =>
  [
    firstDayOf(record),
    record.date,
    record.channel.unit?.toLowerCase(),
    ...record.readings.map(withoutTrailingZeros),
  ].join();

export const saysTheSame = (a: MeterRecord, b: MeterRecord) => readingsIn(a) === readingsIn(b);

const keyOf = ({ channel: { nmi, suffix }, accumulation, date }: Version) =>
  [nmi, suffix, accumulation ? `register ${accumulation.register}` : date].join('\n');

/** Finds the records that are versions of the same readings. Add them in their order of arrival. */
export class Versions<Item extends Version> {
  private readonly alike = new Map<string, Item[]>();

  add(item: Item): void {
    const known = this.alike.get(keyOf(item));
    if (known) known.push(item);
    else this.alike.set(keyOf(item), [item]);
  }

  /** Every version of a record's readings, in their order of arrival. */
  of(record: Version): Item[] {
    return this.overlapping(record).filter((other) => isOneMeter(record, other));
  }

  /** The one with the latest update time, and of equals the last to arrive. */
  latestOf(record: Version): Item | undefined {
    return this.of(record).reduce<Item | undefined>(
      (latest, other) => (latest && latest.updated > other.updated ? latest : other),
      undefined,
    );
  }

  /** What another meter gave for the same channel and days. */
  fromOtherMeters(record: Version): Item[] {
    return this.overlapping(record).filter((other) => !isOneMeter(record, other));
  }

  private overlapping(record: Version): Item[] {
    return (this.alike.get(keyOf(record)) ?? []).filter((other) => overlap(record, other));
  }
}

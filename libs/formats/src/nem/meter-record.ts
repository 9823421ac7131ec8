import type { SourceLine } from '../source-line';
import { DecimalSums } from '../values/decimal-sums';
import { inKiloUnits } from './energy-units';
import type { Channel } from './nem-record';

export interface Place {
  row: number;
  channel: Channel;
  date: string;
}

/** Which readings a record gives, and how recent they are. */
export interface Version extends Place {
  /** A NEM13 record's register and previous read. A NEM12 record is of its date alone. */
  accumulation: { register: string; since: string } | null;
  /** As `20261120010000`, which sorts as text. Empty where the file gives no time. */
  updated: string;
}

/** A 300 record with its intervals, or a 250 record with its one quantity, in the channel's unit. */
export interface MeterRecord extends Version {
  readings: string[];
}

export function totalOf(readings: string[]): string {
  const total = new DecimalSums();
  for (const reading of readings) total.add(0, reading);
  return total.get(0);
}

/** A line of meter data, which has a quantity and no money. */
export const meterLine = (
  { row, channel, date }: Place,
  chargeType: string,
  quantity: string,
  unit = channel.unit,
): SourceLine => ({
  row,
  service: channel.nmi,
  date,
  chargeType,
  description: null,
  ...inKiloUnits(quantity, unit),
  amount: '0',
  tax: '0',
});

import type { SourceLine } from '../reading';
import { DecimalSums } from '../values/decimal-sums';
import { inKiloUnits } from './energy-units';
import type { Channel } from './nem-record';

/** What one record says: a channel's readings for a date, in the channel's own unit. */
export interface MeterDay {
  row: number;
  channel: Channel;
  date: string;
  readings: string[];
}

export function totalOf(readings: string[]): string {
  const total = new DecimalSums();
  for (const reading of readings) total.add(0, reading);
  return total.get(0);
}

/** A line of meter data, which has a quantity and no money. */
export const meterLine = (
  { row, channel, date }: Omit<MeterDay, 'readings'>,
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

import type { Reading } from '../reading';
import type { SourceLine } from '../source-line';
import { isAbove } from '../values/decimal';
import { meterLine, type MeterRecord } from './meter-record';

/** Of equal peaks the earliest counts, so the order of the records does not matter. */
export const outdoes = (figure: string, date: string, peak: string, peakDate: string) =>
  isAbove(figure, peak) || (date < peakDate && !isAbove(peak, figure));

/** A channel in kW, kVA or kVAr measures a rate, so its month is one line: its highest reading. */
export class ChannelPeaks {
  private readonly peaks = new Map<string, SourceLine>();

  constructor(private readonly reading: Reading) {}

  add(record: MeterRecord): void {
    const { channel, date, readings } = record;
    const highest = readings.reduce((most, each) => (isAbove(each, most) ? each : most));
    const line = meterLine(record, channel.suffix, highest);

    const key = [channel.nmi, channel.suffix, line.unit, date.slice(0, 7)].join('\n');
    const peak = this.peaks.get(key);
    if (peak) this.reading.skip();
    if (!peak || outdoes(line.quantity ?? '0', date, peak.quantity ?? '0', peak.date ?? date))
      this.peaks.set(key, { ...line, description: `The month's highest reading, on ${date}` });
  }

  finish(): void {
    for (const line of this.peaks.values()) this.reading.keep(line);
  }
}

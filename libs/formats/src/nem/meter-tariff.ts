import type { NemFormat, TimeWindow } from '@preprocessor/contracts';
import { chargeTypeOf } from '../charge-type';
import type { Reading } from '../reading';
import type { SourceLine } from '../source-line';
import { ChannelPeaks } from './channel-peaks';
import { isDemandUnit } from './energy-units';
import { meterLine, type MeterRecord, totalOf } from './meter-record';
import { PeakDemand } from './peak-demand';
import { type HalfHour, tariffClock } from './tariff-clock';
import { byTimeOfUse } from './time-of-use';
import { timedChannels } from './timed-channels';

const named = <Window extends TimeWindow>(windows: Window[] = []) =>
  windows.map((window) => ({ ...window, chargeType: chargeTypeOf(window.chargeType) }));

/** Turns records into the lines that a format asks for: by default, one for each. */
export class MeterTariff {
  private readonly windows: TimeWindow[];
  private readonly demand: PeakDemand | null;
  private readonly channelPeaks: ChannelPeaks;
  private readonly channels: Set<string>;
  private readonly halfHoursOf: (date: string) => HalfHour[];
  private readonly holidayYears: Set<string>;
  private readonly daysSupplied = new Map<string, Set<string>>();

  constructor(
    private readonly format: NemFormat,
    private readonly reading: Reading,
  ) {
    this.windows = named(format.timeOfUse);
    this.channels = timedChannels(format);
    this.channelPeaks = new ChannelPeaks(reading);
    this.halfHoursOf = tariffClock(format);
    this.holidayYears = new Set(format.holidays?.map((date) => date.slice(0, 4)));
    this.demand = format.demand?.length
      ? new PeakDemand(named(format.demand), this.channels.size, this.halfHoursOf, reading)
      : null;
  }

  keep(record: MeterRecord): void {
    if (isDemandUnit(record.channel.unit)) this.channelPeaks.add(record);
    else if (record.accumulation) this.keepAccumulation(record);
    else this.keepDay(record);

    if (!record.accumulation) this.keepSupply(record);
  }

  finish(): void {
    this.channelPeaks.finish();
    this.demand?.finish();
  }

  private keepDay(day: MeterRecord): void {
    this.energyLines(day).forEach((line, at) =>
      at === 0 ? this.reading.keep(line) : this.reading.keepAlso(line),
    );
    if (!this.channels.has(day.channel.suffix)) return;

    this.demand?.add(day);
    this.checkHolidays(day);
  }

  /** A NEM13 reading covers weeks or months at once, so no setting can apply to it. */
  private keepAccumulation(record: MeterRecord): void {
    const { supplyChargeType, exportChargeType } = this.format;
    this.reading.keep(meterLine(record, record.channel.suffix, totalOf(record.readings)));

    if (this.windows.length > 0 || this.demand || supplyChargeType || exportChargeType) {
      const message =
        'The reading is NEM13, which has no intervals. It keeps its suffix as its charge type, ' +
        'and gives no time of use, demand, supply or exports.';
      this.reading.warnOnce({ code: 'no-intervals', row: record.row, message });
    }
  }

  private energyLines(day: MeterRecord): SourceLine[] {
    const { suffix } = day.channel;
    const { exportChargeType } = this.format;

    if (this.windows.length > 0 && this.channels.has(suffix))
      return byTimeOfUse(day, this.windows, this.halfHoursOf(day.date));

    const line = meterLine(day, suffix, totalOf(day.readings));
    return exportChargeType !== undefined && suffix.startsWith('B')
      ? [{ ...line, chargeType: chargeTypeOf(exportChargeType), description: `Channel ${suffix}` }]
      : [line];
  }

  /** One line for a meter's day, however many channels it has. */
  private keepSupply(day: MeterRecord): void {
    const { supplyChargeType } = this.format;
    if (supplyChargeType === undefined) return;

    const dates = this.daysSupplied.get(day.channel.nmi) ?? new Set();
    if (dates.has(day.date)) return;

    this.daysSupplied.set(day.channel.nmi, dates.add(day.date));
    this.reading.keepAlso(meterLine(day, chargeTypeOf(supplyChargeType), '1', 'day'));
  }

  /** A format holds its own holidays, so that a file always reads the same. They run out. */
  private checkHolidays({ row, date }: MeterRecord): void {
    const year = date.slice(0, 4);
    if (this.holidayYears.size === 0 || this.holidayYears.has(year)) return;

    const message = `The format lists holidays, but none in ${year}. Add that year's to "holidays".`;
    this.reading.warnOnce({ code: 'holidays-missing', row, message });
  }
}

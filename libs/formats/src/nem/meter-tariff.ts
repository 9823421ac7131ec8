import type { NemFormat, TimeWindow } from '@preprocessor/contracts';
import { chargeTypeOf } from '../charge-type';
import type { Reading, SourceLine } from '../reading';
import { quote } from '../values/parsed';
import { inKiloUnits } from './energy-units';
import { type MeterDay, meterLine, totalOf } from './meter-day';
import { BadRecord, type Channel } from './nem-record';
import { PeakDemand } from './peak-demand';
import { HALF_HOURS_A_DAY, type HalfHour, tariffClock } from './tariff-clock';
import { byTimeOfUse } from './time-of-use';

/** A second channel is as likely to be a controlled load, which has a price of its own. */
const GENERAL_USAGE = ['E1'];

const named = <Window extends TimeWindow>(windows: Window[] = []) =>
  windows.map((window) => ({ ...window, chargeType: chargeTypeOf(window.chargeType) }));

/** Turns days of readings into the lines that a format asks for: by default, one for each. */
export class MeterTariff {
  private readonly windows: TimeWindow[];
  private readonly demand: PeakDemand | null;
  private readonly channels: Set<string>;
  private readonly halfHoursOf: (date: string) => HalfHour[];
  private readonly holidayYears: Set<string>;
  private readonly daysSupplied = new Map<string, Set<string>>();

  constructor(
    private readonly format: NemFormat,
    private readonly reading: Reading,
  ) {
    this.windows = named(format.timeOfUse);
    this.channels = new Set((format.channels ?? GENERAL_USAGE).map((each) => each.toUpperCase()));
    this.halfHoursOf = tariffClock(format);
    this.holidayYears = new Set(format.holidays?.map((date) => date.slice(0, 4)));
    this.demand = format.demand?.length
      ? new PeakDemand(named(format.demand), this.channels.size, this.halfHoursOf, reading)
      : null;
  }

  /** Refuses a 200 record whose readings could not be sorted or measured as the format asks. */
  checkChannel({ nmi, suffix, unit }: Channel, intervals: number): void {
    if (!this.goesByTime(suffix)) return;

    if (intervals % HALF_HOURS_A_DAY !== 0) {
      const message =
        `Channel ${suffix} of ${nmi} has ${intervals} readings a day, which do not make half ` +
        'hours. Time of use and demand need intervals such as 5, 15 or 30 minutes.';
      throw new BadRecord('bad-record', message, 9);
    }
    if (this.demand && inKiloUnits('0', unit).unit !== 'kWh') {
      const found = unit === null ? 'has no unit' : `is in ${quote(unit)}`;
      const message = `Channel ${suffix} of ${nmi} ${found}. Demand needs Wh, kWh or MWh.`;
      throw new BadRecord('bad-unit', message, 8);
    }
  }

  keepDay(day: MeterDay): void {
    [...this.energyLines(day), ...this.supplyLines(day)].forEach((line, at) =>
      at === 0 ? this.reading.keep(line) : this.reading.keepAlso(line),
    );
    if (!this.goesByTime(day.channel.suffix)) return;

    this.demand?.add(day);
    this.checkHolidays(day);
  }

  /** A NEM13 reading covers weeks or months at once, so no setting can apply to it. */
  keepAccumulation(place: Omit<MeterDay, 'readings'>, quantity: string): void {
    const { supplyChargeType, exportChargeType } = this.format;
    this.reading.keep(meterLine(place, place.channel.suffix, quantity));

    if (this.windows.length > 0 || this.demand || supplyChargeType || exportChargeType) {
      const message =
        'The reading is NEM13, which has no intervals. It keeps its suffix as its charge type, ' +
        'and gives no time of use, demand, supply or exports.';
      this.reading.warnOnce({ code: 'no-intervals', row: place.row, message });
    }
  }

  finish(): void {
    this.demand?.finish();
  }

  private goesByTime(suffix: string): boolean {
    return (this.windows.length > 0 || this.demand !== null) && this.channels.has(suffix);
  }

  private energyLines(day: MeterDay): SourceLine[] {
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
  private supplyLines(day: MeterDay): SourceLine[] {
    const { supplyChargeType } = this.format;
    if (supplyChargeType === undefined) return [];

    const dates = this.daysSupplied.get(day.channel.nmi) ?? new Set();
    if (dates.has(day.date)) return [];

    this.daysSupplied.set(day.channel.nmi, dates.add(day.date));
    return [meterLine(day, chargeTypeOf(supplyChargeType), '1', 'day')];
  }

  /** A format holds its own holidays, so that a file always reads the same. They run out. */
  private checkHolidays({ row, date }: MeterDay): void {
    const year = date.slice(0, 4);
    if (this.holidayYears.size === 0 || this.holidayYears.has(year)) return;

    const message = `The format lists holidays, but none in ${year}. Add that year's to "holidays".`;
    this.reading.warnOnce({ code: 'holidays-missing', row, message });
  }
}

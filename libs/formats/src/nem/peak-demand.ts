import type { DemandWindow } from '@preprocessor/contracts';
import type { Reading } from '../reading';
import { multiply, sum } from '../values/decimal';
import { outdoes } from './channel-peaks';
import { inKiloUnits } from './energy-units';
import { meterLine, type MeterRecord, type Place } from './meter-record';
import { HALF_HOURS_A_DAY, type HalfHour, isInWindow } from './tariff-clock';

/** A meter's kWh in each half hour of a day, over the channels read so far. */
interface Load extends Place {
  suffixes: Set<string>;
  energy: string[];
}

interface Peak extends Place {
  energy: string;
  halfHour: HalfHour;
}

interface MeterMonth {
  first: Place;
  dates: Set<string>;
  peaks: Map<DemandWindow, Peak>;
}

const daysInMonthOf = (date: string) =>
  new Date(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)), 0)).getUTCDate();

/** Finds each meter's highest half hour in each month and window. Its kWh, doubled, is the kW. */
export class PeakDemand {
  /** Days that are waiting for their other channels, since demand is of all of them at once. */
  private readonly waiting = new Map<string, Load>();
  private readonly months = new Map<string, MeterMonth>();

  constructor(
    private readonly windows: DemandWindow[],
    private readonly channelCount: number,
    private readonly halfHoursOf: (date: string) => HalfHour[],
    private readonly reading: Reading,
  ) {}

  add({ readings, ...place }: MeterRecord): void {
    const { nmi, suffix, unit } = place.channel;
    const key = `${nmi}\n${place.date}`;

    // Two meters on one channel measure one load in turn, and not more of it.
    const earlier = this.waiting.get(key);
    if (earlier?.suffixes.has(suffix)) this.settle(key, earlier);

    const load = this.waiting.get(key) ?? { ...place, suffixes: new Set(), energy: [] };
    const each = readings.length / HALF_HOURS_A_DAY;

    this.halfHoursOf(place.date).forEach((halfHour, at) => {
      if (!this.windows.some((window) => isInWindow(window, halfHour))) return;

      const { quantity } = inKiloUnits(sum(readings.slice(at * each, (at + 1) * each)), unit);
      const before = load.energy[at];
      load.energy[at] = before === undefined ? quantity : sum([before, quantity]);
    });

    if (load.suffixes.add(suffix).size === this.channelCount) this.settle(key, load);
    else this.waiting.set(key, load);
  }

  /** A month's peak is known only at the end of the file. */
  finish(): void {
    for (const [key, load] of this.waiting) this.settle(key, load);

    for (const month of this.months.values()) {
      for (const window of this.windows) this.keepLines(month, window);
      this.warnIfPart(month);
    }
  }

  private settle(key: string, { row, channel, date, energy }: Load): void {
    this.waiting.delete(key);

    const place = { row, channel, date };
    const monthKey = `${channel.nmi}\n${date.slice(0, 7)}`;
    const month: MeterMonth = this.months.get(monthKey) ?? {
      first: place,
      dates: new Set(),
      peaks: new Map(),
    };
    this.months.set(monthKey, month);
    month.dates.add(date);

    this.halfHoursOf(date).forEach((halfHour, at) => {
      const used = energy[at];
      if (used === undefined) return;

      for (const window of this.windows) {
        const peak = month.peaks.get(window);
        if (isInWindow(window, halfHour) && (!peak || outdoes(used, date, peak.energy, peak.date)))
          month.peaks.set(window, { ...place, energy: used, halfHour });
      }
    });
  }

  private keepLines({ first, dates, peaks }: MeterMonth, window: DemandWindow): void {
    const peak = peaks.get(window);
    const kilowatts = multiply(peak?.energy ?? '0', '2');
    const description = peak
      ? `Peak of ${kilowatts} kW in the half hour from ${peak.halfHour.time} on ${peak.halfHour.date}`
      : 'No readings fall in the window';

    const line = meterLine(
      peak ?? first,
      window.chargeType,
      kilowatts,
      window.perDay ? 'kW-day' : 'kW',
    );
    for (const date of window.perDay ? dates : [line.date])
      this.reading.keepAlso({ ...line, date, description });
  }

  private warnIfPart({ first: { row, channel, date }, dates }: MeterMonth): void {
    const days = daysInMonthOf(date);
    if (dates.size === days) return;

    const message =
      `${channel.nmi} has readings for ${dates.size} of the ${days} days of ${date.slice(0, 7)}, ` +
      "so its demand is the peak of those, and of any in the period's other files.";
    this.reading.warnOnce({ code: 'part-month', row, message });
  }
}

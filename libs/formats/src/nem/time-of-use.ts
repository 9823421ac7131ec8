import type { TimeWindow } from '@preprocessor/contracts';
import type { SourceLine } from '../source-line';
import { meterLine, type MeterRecord, totalOf } from './meter-record';
import { HALF_HOURS_A_DAY, type HalfHour, isInWindow } from './tariff-clock';

/**
 * A day's usage as a line for each charge type. A half hour goes to the first window that holds it.
 * One in no window keeps its channel's suffix, so the lines always add up to the day.
 */
export function byTimeOfUse(
  day: MeterRecord,
  windows: TimeWindow[],
  halfHours: HalfHour[],
): SourceLine[] {
  const each = day.readings.length / HALF_HOURS_A_DAY;
  const sorted = new Map<string, string[]>();

  halfHours.forEach((halfHour, at) => {
    const window = windows.find((window) => isInWindow(window, halfHour));
    const chargeType = window?.chargeType ?? day.channel.suffix;

    const readings = sorted.get(chargeType) ?? [];
    readings.push(...day.readings.slice(at * each, (at + 1) * each));
    sorted.set(chargeType, readings);
  });

  return [...sorted].map(([chargeType, readings]) => ({
    ...meterLine(day, chargeType, totalOf(readings)),
    description: `Channel ${day.channel.suffix}`,
  }));
}

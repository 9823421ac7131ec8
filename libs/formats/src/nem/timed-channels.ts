import type { NemFormat } from '@preprocessor/contracts';
import { quote } from '../values/parsed';
import { inKiloUnits } from './energy-units';
import { BadRecord, type Channel } from './nem-record';
import { HALF_HOURS_A_DAY } from './tariff-clock';

/** A second channel is as likely to be a controlled load, which has a price of its own. */
const GENERAL_USAGE = ['E1'];

/** The suffixes whose readings a format sorts by time of use, or measures for demand. */
export function timedChannels({ timeOfUse, demand, channels }: NemFormat): Set<string> {
  const isTimed = Boolean(timeOfUse?.length) || Boolean(demand?.length);
  return new Set(isTimed ? (channels ?? GENERAL_USAGE).map((each) => each.toUpperCase()) : []);
}

/** Why a channel's readings could not be sorted or measured as the format asks, if that is so. */
export function faultInChannel(
  format: NemFormat,
  { nmi, suffix, unit }: Channel,
  intervals: number,
): BadRecord | null {
  if (!timedChannels(format).has(suffix)) return null;

  if (intervals % HALF_HOURS_A_DAY !== 0) {
    const message =
      `Channel ${suffix} of ${nmi} has ${intervals} readings a day, which do not make half ` +
      'hours. Time of use and demand need intervals such as 5, 15 or 30 minutes.';
    return new BadRecord('bad-record', message, 9);
  }
  if (format.demand?.length && inKiloUnits('0', unit).unit !== 'kWh') {
    const found = unit === null ? 'has no unit' : `is in ${quote(unit)}`;
    const message = `Channel ${suffix} of ${nmi} ${found}. Demand needs Wh, kWh or MWh.`;
    return new BadRecord('bad-unit', message, 8);
  }
  return null;
}

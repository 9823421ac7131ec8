import type { NemFormat } from '@preprocessor/contracts';
import { Reading } from '../reading';
import type { SourceLine } from '../source-line';
import { isDemandUnit } from './energy-units';
import type { MeterRecord } from './meter-record';
import { MeterTariff } from './meter-tariff';
import { faultInChannel } from './timed-channels';

/** The lines of demand that some records would give, were they one file in this format. */
export function peakLines(records: MeterRecord[], format: NemFormat): SourceLine[] {
  const reading = new Reading();
  const tariff = new MeterTariff({ ...format, timeOfUse: undefined }, reading);

  for (const record of records) {
    const { channel, readings, accumulation } = record;
    const standsAlone = accumulation !== null || isDemandUnit(channel.unit);
    if (standsAlone || !faultInChannel(format, channel, readings.length)) tariff.keep(record);
  }
  tariff.finish();

  return reading.take().lines.filter(({ unit }) => isDemandUnit(unit));
}

import { z } from 'zod';
import { type Contradiction, flag, listOf, oneOf, settings, words } from './format-parts';
import { plainText } from './plain-text';
import { timeZoneSchema } from './setup/organisation';
import { dateSchema } from './values';

/** A day that a format lists as a holiday is a `holiday`, and not its day of the week. */
export const TARIFF_DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun', 'holiday'] as const;
export type TariffDay = (typeof TARIFF_DAYS)[number];

const TIME_WANTED = 'Expected a time on the hour or half hour, such as "07:00" or "16:30".';
const time = z.string(TIME_WANTED).regex(/^(([01]\d|2[0-3]):[03]0|24:00)$/, TIME_WANTED);

const windowShape = {
  chargeType: words,
  days: listOf(oneOf(TARIFF_DAYS), 'days').min(1, 'Expected at least one day.').max(8).optional(),
  from: time.optional(),
  to: time.optional(),
};

const timeWindowSchema = settings(windowShape);
export type TimeWindow = z.output<typeof timeWindowSchema>;

const demandWindowSchema = settings({ ...windowShape, perDay: flag.optional() });
export type DemandWindow = z.output<typeof demandWindowSchema>;

const suffix = z
  .string('Expected text.')
  .regex(/^[A-Za-z][A-Za-z0-9]$/, 'Expected a channel\'s suffix, such as "E1".');

/** The settings that turn interval data into the lines of an electricity tariff. */
export const meterShape = {
  timeOfUse: listOf(timeWindowSchema, 'windows').max(50).optional(),
  demand: listOf(demandWindowSchema, 'windows').max(10).optional(),
  supplyChargeType: words.optional(),
  exportChargeType: words.optional(),
  channels: listOf(suffix, 'suffixes').min(1).max(20).optional(),
  timeZone: timeZoneSchema.optional(),
  holidays: listOf(dateSchema, 'dates').max(1000).optional(),
};
type MeterSettings = z.output<z.ZodObject<typeof meterShape>>;

export function* meterContradictions(format: MeterSettings): Generator<Contradiction> {
  for (const list of ['timeOfUse', 'demand'] as const) {
    for (const [at, { from = '00:00', to = '24:00' }] of (format[list] ?? []).entries()) {
      if (from === '24:00') yield [[list, at, 'from'], 'Midnight as a start is "00:00".'];
      else if (from === to) {
        yield [[list, at, 'to'], 'The window ends when it starts. For all day, give no times.'];
      }
    }
  }
  yield* sharedChargeTypes(format);
}

/** Usage may have several windows for one charge type. Anything else would be added to it wrongly. */
function* sharedChargeTypes(format: MeterSettings): Generator<Contradiction> {
  const key = (chargeType: string) => plainText(chargeType).toUpperCase();
  const taken = new Set(format.timeOfUse?.map(({ chargeType }) => key(chargeType)));

  const others = [
    ...(format.demand ?? []).map(({ chargeType }, at) => ({
      path: ['demand', at, 'chargeType'],
      chargeType,
    })),
    { path: ['supplyChargeType'], chargeType: format.supplyChargeType },
    { path: ['exportChargeType'], chargeType: format.exportChargeType },
  ];

  for (const { path, chargeType } of others) {
    if (!chargeType) continue;

    if (taken.has(key(chargeType))) {
      yield [
        path,
        `${key(chargeType)} already names something else. Give this its own charge type.`,
      ];
    }
    taken.add(key(chargeType));
  }
}

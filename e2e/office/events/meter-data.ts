import fc from 'fast-check';
import { METER_DATA, servicesOf } from '../cast';
import { linesOfDays } from '../model/meter-data';
import { addDays, dayOf } from '../model/months';
import type { File, Model } from '../model/state';
import { reversalOf, reverseBatch } from './decisions';
import { event, monthOf, weighted } from './event';
import { anyFate, handle, openBatch } from './handling';
import { upload } from './uploads';

/** Few days, figures and times, so that they often meet. */
const anyDays = fc.array(
  fc.record({
    service: fc.constantFrom(...servicesOf(METER_DATA)),
    day: weighted([4, 2], [4, 24], [1, -1]),
    evening: fc.constantFrom(1, 2.5, 4),
    otherwise: fc.constantFrom(0.5, 3),
    updated: fc.constantFrom(1, 2, 3),
  }),
  { minLength: 1, maxLength: 3 },
);

function fileOf(model: Model, period: string, drawn): File {
  const days = drawn.map(({ day, ...it }) => ({ ...it, date: addDays(dayOf(period, 1), day) }));
  return { name: `meters-${model.tick()}.csv`, days, lines: linesOfDays(days), invoices: [] };
}

export const loadMeterData = event({
  name: 'meter data is loaded',
  weight: 12,
  details: { files: fc.array(anyDays, { minLength: 1, maxLength: 2 }), fate: anyFate },
  subjects: (model: Model) => [
    monthOf(model, 0),
    ...model.batches.filter(({ type }) => type === METER_DATA).map(({ period }) => period),
  ],

  async run(office, period, { files, fate }) {
    const batch = await openBatch(office, { type: METER_DATA, period });

    for (const drawn of files) await upload(office, batch, fileOf(office.model, period, drawn));
    await handle(office, batch, fate);
  },
});

/** Among all that stands, chance seldom picks a revision or what it revised. */
export const reverseMeterData = event({
  name: 'meter data is reversed',
  weight: 5,
  details: { fate: anyFate },
  subjects: (model: Model) =>
    model.standing().filter((it) => it.type === METER_DATA && !reversalOf(model, it)),
  run: reverseBatch,
});

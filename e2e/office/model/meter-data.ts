import { exact, groups, total } from './money';
import type { Batch, Line, MeterDay, Model } from './state';

// Rule 20: a period is billed as if the latest of all its meter data had come in one file.

const monthOf = ({ service, date }: MeterDay) => [service, date.slice(0, 7)];
const kilowattsOf = ({ evening, otherwise }: MeterDay) => 2 * Math.max(evening, otherwise);

/** Given in their order of arrival. The evening is 8 half hours, and the rest of the day 40. */
export function linesOfDays(days: MeterDay[]): Line[] {
  const latest = groups(days, (it) => [it.service, it.date]).map((versions) =>
    versions.toSorted((a, b) => a.updated - b.updated).at(-1),
  );
  const line = ({ service, date }: MeterDay, chargeType: string, used: number, unit: string) => ({
    ...{ service, date, chargeType, unit },
    quantity: `${used}`,
    amount: '0',
  });

  return [
    ...latest.flatMap((day) => [
      line(day, 'PEAK', day.evening * 8, 'kWh'),
      line(day, 'OFF', day.otherwise * 40, 'kWh'),
      line(day, 'SUPPLY', 1, 'day'),
    ]),
    ...groups(latest, monthOf).map((month) => {
      const [peak] = month.toSorted((a, b) => kilowattsOf(b) - kilowattsOf(a));
      return line(peak, 'DEMAND', kilowattsOf(peak), 'kW');
    }),
  ];
}

const daysIn = ({ excludedServices }: Batch, files) =>
  files.flatMap(({ days = [] }) => days).filter((it) => !excludedServices.includes(it.service));

const daysOf = (batch: Batch): MeterDay[] => daysIn(batch, batch.files);

const ofPeriod = (model: Model, { period }: Batch) =>
  model.standing().filter((it) => it.period === period);

/** What a batch needs beside its files' own lines, to post just the change in its period's lines. */
export function revisingLines(model: Model, batch: Batch): Line[] {
  const before = ofPeriod(model, batch).flatMap(daysOf);
  const given = [before, ...batch.files.map((file) => daysIn(batch, [file]))].flatMap(linesOfDays);
  const changes = [
    ...linesOfDays([...before, ...daysOf(batch)]),
    ...given.map((line) => ({ ...line, quantity: exact(line.quantity).neg().toFixed() })),
  ];

  return groups(changes, (it) => [it.service, it.chargeType, it.date])
    .map((alike) => ({ ...alike[0], quantity: total(alike, (it) => it.quantity).toFixed() }))
    .filter(({ quantity }) => !exact(quantity).eq(0));
}

/** Every month has demand, so any later data for a meter's month rests on the earlier. */
export function isRevised(model: Model, batch: Batch): boolean {
  const standing = ofPeriod(model, batch);
  const months = daysOf(batch).map((it) => monthOf(it).join());

  return standing
    .slice(standing.indexOf(batch) + 1)
    .flatMap(daysOf)
    .some((it) => months.includes(monthOf(it).join()));
}

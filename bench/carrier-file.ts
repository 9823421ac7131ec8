import { dayOf, diceFor, identifierOf, type Size } from './usage-file';

const COLUMNS = {
  service: 'Service Number',
  date: 'Date/Time',
  chargeType: 'Usage Type',
  description: 'Description',
  quantity: 'Quantity',
  unit: 'Unit',
  amount: 'Charge (ex GST)',
};

export const CARRIER_FORMAT = { kind: 'table', columns: COLUMNS, dateOrder: 'DMY' };

/** A line is of the first kind whose `below` is above a throw from 0 to 99. */
const KINDS = [
  { below: 25, type: 'VOICE', description: 'Call to mobile, national', unit: 's', most: 900 },
  { below: 40, type: 'SMS', description: 'Text message', unit: 'each', most: 3 },
  { below: 43, type: 'MMS', description: 'Picture message', unit: 'each', most: 1 },
  { below: 45, type: 'ROAMING', description: 'Roaming data, zone 2', unit: 'MB', most: 50 },
];
const OTHERWISE = { type: 'DATA', description: 'Mobile data session', unit: 'MB', most: 400 };

const quoted = (cells: string[]) => `"${cells.join('","')}"`;
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** A month's usage as carriers write it. */
export function* carrierText({ lines, services }: Size, period: string): Generator<string> {
  const below = diceFor(period);
  const month = period.split('-').reverse().join('/');

  yield quoted(Object.values(COLUMNS));

  for (let line = 0; line < lines; line++) {
    const thrown = below(100);
    const { type, description, unit, most } =
      KINDS.find((kind) => thrown < kind.below) ?? OTHERWISE;
    const time = [below(24), below(60), below(60)].map(twoDigits).join(':');

    yield quoted([
      identifierOf(below(services)),
      `${dayOf(line, lines)}/${month} ${time}`,
      type,
      description,
      unit === 'MB' ? `${below(most)}.${below(10)}` : String(1 + below(most)),
      unit,
      `$0.${String(below(1500)).padStart(4, '0')}`,
    ]);
  }
}

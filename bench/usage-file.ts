import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

export const SERVICES = 20_000;
export const COLUMNS = {
  service: 'Service',
  date: 'Date',
  chargeType: 'Type',
  description: 'Description',
  quantity: 'Quantity',
  unit: 'Unit',
  amount: 'Amount',
};

const ROWS_AT_ONCE = 10_000;

export const identifierOf = (index: number): string => `S${String(index).padStart(9, '0')}`;

/** Services come in no order, as in a file sorted by time, which is the hard case for an index. */
export function* usageRows(lines: number, period: string): Generator<string[]> {
  let state = Number(period.replace('-', ''));
  const below = (bound: number) => (state = (state * 48_271) % 2_147_483_647) % bound;

  for (let line = 0; line < lines; line++) {
    const day = String(1 + Math.floor((28 * line) / lines)).padStart(2, '0');
    const amount = `0.${String(below(1500)).padStart(4, '0')}`;
    yield [
      identifierOf(below(SERVICES)),
      `${period}-${day}`,
      'DATA',
      'Mobile data session',
      `${below(400)}.${below(10)}`,
      'MB',
      amount,
    ];
  }
}

export async function writeUsageFile(
  path: string,
  lines: number,
  period: string,
  lastRow = '',
): Promise<void> {
  function* text() {
    let rows = [Object.values(COLUMNS).join()];

    for (const row of usageRows(lines, period)) {
      if (rows.push(row.join()) < ROWS_AT_ONCE) continue;
      yield `${rows.join('\n')}\n`;
      rows = [];
    }
    yield [...rows, lastRow].join('\n');
  }

  await pipeline(text, createWriteStream(path));
}

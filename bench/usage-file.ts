import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

export interface Size {
  lines: number;
  services: number;
}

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

/** Whole numbers below a bound, the same on every run for one period. */
export function diceFor(period: string): (bound: number) => number {
  let state = Number(period.replace('-', ''));
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}

export const dayOf = (line: number, lines: number): string =>
  String(1 + Math.floor((28 * line) / lines)).padStart(2, '0');

/** Services come in no order, as in a file sorted by time, which is the hard case for an index. */
export function* usageRows({ lines, services }: Size, period: string): Generator<string[]> {
  const below = diceFor(period);

  for (let line = 0; line < lines; line++) {
    const amount = `0.${String(below(1500)).padStart(4, '0')}`;
    yield [
      identifierOf(below(services)),
      `${period}-${dayOf(line, lines)}`,
      'DATA',
      'Mobile data session',
      `${below(400)}.${below(10)}`,
      'MB',
      amount,
    ];
  }
}

/** With `stray`, the last line is that service's. */
export function* usageText(size: Size, period: string, stray?: string): Generator<string> {
  yield Object.values(COLUMNS).join();
  for (const row of usageRows(size, period)) yield row.join();
  if (stray) yield `${stray},${period}-01,DATA,Stray,1,MB,1`;
}

export async function writeRows(path: string, rows: Iterable<string>, end = '\n'): Promise<void> {
  function* text() {
    let some: string[] = [];

    for (const row of rows) {
      if (some.push(row + end) < ROWS_AT_ONCE) continue;
      yield some.join('');
      some = [];
    }
    yield some.join('');
  }

  await pipeline(text, createWriteStream(path));
}

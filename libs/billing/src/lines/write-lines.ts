import type { ReadLine } from '@preprocessor/contracts';
import { copyInto, streamInto, type Columns, type Database } from '@preprocessor/database';
import { LineSums, type LineSum } from '@preprocessor/formats';
import { LineLocations, type Location } from './line-locations';

/** Part of the stored layout: a line's block is found by dividing by this. */
const LINES_A_BLOCK = 100;

interface Block {
  block: number;
  lines: ReadLine[];
  sumIndexes: number[];
}

/** A control character that means nothing in a description, and that no screen would show. */
const UNIT_SEPARATOR = '\u001F';
const withoutSeparator = (text: string | null) =>
  text?.includes(UNIT_SEPARATOR) ? text.replaceAll(UNIT_SEPARATOR, ' ') : text;

// `join` writes nothing for a null.
const BLOCK: Columns<Block> = {
  block: ({ block }) => block,
  sum_indexes: ({ sumIndexes }) => sumIndexes.join(),
  source_rows: ({ lines }) => lines.map(({ row }) => row).join(),
  dates: ({ lines }) => lines.map(({ date }) => date).join(),
  descriptions: ({ lines }) =>
    lines.map(({ description }) => withoutSeparator(description)).join(UNIT_SEPARATOR),
  quantities: ({ lines }) => lines.map(({ quantity }) => quantity).join(),
  amounts: ({ lines }) => lines.map(({ amount }) => amount).join(),
  taxes: ({ lines }) => lines.map(({ tax }) => tax).join(),
};

const SUM: Columns<[number, LineSum]> = {
  sum_index: ([index]) => index,
  service: ([, sum]) => sum.service,
  charge_type: ([, sum]) => sum.chargeType,
  unit: ([, sum]) => sum.unit,
  line_count: ([, sum]) => sum.lineCount,
  lines_without_quantity: ([, sum]) => sum.linesWithoutQuantity,
  quantity: ([, sum]) => sum.quantity,
  amount: ([, sum]) => sum.amount,
  tax: ([, sum]) => sum.tax,
  first_date: ([, sum]) => sum.firstDate,
  last_date: ([, sum]) => sum.lastDate,
  first_row: ([, sum]) => sum.firstRow,
};

const LOCATION: Columns<Location> = {
  sum_index: ({ sumIndex }) => sumIndex,
  block: ({ block }) => block,
  ordinals: ({ ordinals }) => `{${ordinals.join()}}`,
};

/**
 * Streams a set's lines into Postgres, summing them on the way. Everything after this works on the
 * sums, so its cost follows the number of services and not of lines.
 */
export async function writeLines<Result>(
  tx: Database,
  setId: number,
  produce: (write: (lines: ReadLine[]) => Promise<void>) => Promise<Result>,
): Promise<{ result: Result; lineCount: number }> {
  const sums = new LineSums();
  const locations = new LineLocations();
  const set = { set_id: () => setId };

  function blockOf(lines: ReadLine[]): Block {
    const block = locations.count / LINES_A_BLOCK;
    const sumIndexes = sums.add(lines);
    for (const sumIndex of sumIndexes) locations.add(sumIndex);

    return { block, lines, sumIndexes };
  }

  let waiting: ReadLine[] = [];

  function* fullBlocks(more: ReadLine[]) {
    for (const line of more) {
      if (waiting.push(line) < LINES_A_BLOCK) continue;
      yield blockOf(waiting);
      waiting = [];
    }
  }

  const result = await streamInto<Block, Result>(
    tx,
    'line_block',
    { ...set, ...BLOCK },
    async (write) => {
      const produced = await produce((lines) => write(fullBlocks(lines)));
      if (waiting.length > 0) await write([blockOf(waiting)]);
      return produced;
    },
  );
  await copyInto(tx, 'line_sum', { ...set, ...SUM }, sums.list().entries());
  await copyInto(tx, 'line_location', { ...set, ...LOCATION }, locations.list());

  return { result, lineCount: locations.count };
}

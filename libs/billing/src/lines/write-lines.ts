import type { ReadLine } from '@preprocessor/contracts';
import { copyInto, streamInto, type Columns, type Database } from '@preprocessor/database';
import { LineSums, type LineSum } from '@preprocessor/formats';
import { LineLocations, type Location } from './line-locations';

interface PlacedLine {
  line: ReadLine;
  sumIndex: number;
  ordinal: number;
}

const LINE: Columns<PlacedLine> = {
  ordinal: ({ ordinal }) => ordinal,
  sum_index: ({ sumIndex }) => sumIndex,
  source_row: ({ line }) => line.row,
  date: ({ line }) => line.date,
  description: ({ line }) => line.description,
  quantity: ({ line }) => line.quantity,
  amount: ({ line }) => line.amount,
  tax: ({ line }) => line.tax,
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

  const place = (line: ReadLine): PlacedLine => {
    const sumIndex = sums.add(line);
    return { line, sumIndex, ordinal: locations.add(sumIndex) };
  };

  const result = await streamInto<PlacedLine, Result>(tx, 'line', { ...set, ...LINE }, (write) =>
    produce((lines) => write(lines.map(place))),
  );
  await copyInto(tx, 'line_sum', { ...set, ...SUM }, sums.list().entries());
  await copyInto(tx, 'line_location', { ...set, ...LOCATION }, locations.list());

  return { result, lineCount: locations.count };
}

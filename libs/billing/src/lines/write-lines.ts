import type { ReadLine } from '@preprocessor/contracts';
import { copyInto, type Database } from '@preprocessor/database';
import { LineSums } from '@preprocessor/formats';

// prettier-ignore
const LINE_COLUMNS = [
  'set_id', 'ordinal', 'sum_index', 'source_row', 'date', 'description', 'quantity', 'amount', 'tax',
];

// prettier-ignore
const SUM_COLUMNS = [
  'set_id', 'sum_index', 'service', 'charge_type', 'unit', 'line_count', 'lines_without_quantity',
  'quantity', 'amount', 'tax', 'first_date', 'last_date', 'first_row',
];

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
  let lineCount = 0;

  const rowOf = (line: ReadLine) => {
    const { row, date, description, quantity, amount, tax } = line;
    return [setId, ++lineCount, sums.add(line), row, date, description, quantity, amount, tax];
  };
  const result = await copyInto(tx, 'line', LINE_COLUMNS, (write) =>
    produce((lines) => write(lines.map(rowOf))),
  );

  await copyInto(tx, 'line_sum', SUM_COLUMNS, (write) =>
    write(
      sums
        .list()
        .map((sum, index) => [
          ...[setId, index, sum.service, sum.chargeType, sum.unit],
          ...[sum.lineCount, sum.linesWithoutQuantity, sum.quantity, sum.amount, sum.tax],
          ...[sum.firstDate, sum.lastDate, sum.firstRow],
        ]),
    ),
  );

  return { result, lineCount };
}

import { type Columns, copyInto, streamInto, type Transaction } from '@preprocessor/database';
import type { SourceLine } from '@preprocessor/formats';
import type { LineSum } from '@preprocessor/formats/sums';
import { type Block, LineBlocks } from './line-blocks';
import type { Location } from './line-locations';
import { TAX_IMPLIED } from './packed-lines';
import { plainSummer, type Summer } from './summer';

const BLOCK: Columns<Block> = {
  block: ({ block }) => block,
  sum_indexes: ({ sumIndexes }) => sumIndexes.join(),
  source_rows: ({ lines }) => lines.row,
  dates: ({ lines }) => lines.date,
  descriptions: ({ lines }) => lines.description,
  quantities: ({ lines }) => lines.quantity,
  amounts: ({ lines }) => lines.amount,
  taxes: ({ lines }) => lines.tax,
};

const SUM: Columns<[number, LineSum]> = {
  sum_index: ([index]) => index,
  service: ([, sum]) => sum.service,
  charge_type: ([, sum]) => sum.chargeType,
  unit: ([, sum]) => sum.unit,
  line_count: ([, sum]) => sum.lineCount,
  lines_without_quantity: ([, sum]) => sum.linesWithoutQuantity,
  lines_with_usage: ([, sum]) => sum.linesWithUsage,
  quantity: ([, sum]) => sum.quantity,
  amount: ([, sum]) => sum.amount,
  tax: ([, sum]) => sum.tax,
  tax_implied: ([, sum]) => (sum.variant & TAX_IMPLIED) !== 0,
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
  tx: Transaction,
  setId: number,
  produce: (write: (lines: SourceLine[]) => Promise<void>) => Promise<Result>,
  summer: Summer = plainSummer(),
): Promise<{ result: Result; lineCount: number }> {
  const blocks = new LineBlocks(summer);
  const set = { set_id: () => setId };

  const result = await streamInto<Block, Result>(
    tx,
    'line_block',
    { ...set, ...BLOCK },
    async (write) => {
      const produced = await produce(async (lines) => write(await blocks.add(lines)));
      await write(await blocks.finish());
      return produced;
    },
  );

  // The summer makes its list while the locations are being written.
  const sums = summer.list();
  await copyInto(tx, 'line_location', { ...set, ...LOCATION }, blocks.locations.list());
  const description = ([index]: [number, LineSum]) => blocks.descriptions.of(index);
  await copyInto(tx, 'line_sum', { ...set, ...SUM, description }, (await sums).entries());

  return { result, lineCount: blocks.locations.count };
}

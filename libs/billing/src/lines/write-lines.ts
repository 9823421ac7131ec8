import { type Columns, copyInto, streamInto, type Transaction } from '@preprocessor/database';
import { type CodedLine, type LineSink, type LineSum, LineSums } from '@preprocessor/formats/sums';
import { type Block, LineBlocks } from './line-blocks';
import { LineLocations, type Location } from './line-locations';
import { SumDescriptions } from './sum-descriptions';
import { TAX_IMPLIED, variantOf } from './sum-variants';

const BLOCK: Columns<Block> = {
  block: ({ block }) => block,
  sum_indexes: ({ sumIndexes }) => sumIndexes,
  source_rows: ({ rows }) => rows,
  dates: ({ dates }) => dates,
  descriptions: ({ descriptions }) => descriptions,
  quantities: ({ quantities }) => quantities,
  amounts: ({ amounts }) => amounts,
  taxes: ({ taxes }) => taxes,
};

const SUM: Columns<LineSum> = {
  sum_index: (sum) => sum.index,
  service: (sum) => sum.service,
  charge_type: (sum) => sum.chargeType,
  unit: (sum) => sum.unit,
  line_count: (sum) => sum.lineCount,
  lines_without_quantity: (sum) => sum.linesWithoutQuantity,
  lines_with_usage: (sum) => sum.linesWithUsage,
  quantity: (sum) => sum.quantity,
  amount: (sum) => sum.amount,
  tax: (sum) => sum.tax,
  tax_implied: (sum) => (sum.variant & TAX_IMPLIED) !== 0,
  first_date: (sum) => sum.firstDate,
  last_date: (sum) => sum.lastDate,
  first_row: (sum) => sum.firstRow,
};

const LOCATION: Columns<Location> = {
  sum_index: ({ sumIndex }) => sumIndex,
  block: ({ block }) => block,
  ordinals: ({ ordinals }) => ordinals,
};

/** Its `add` gives the index of the sum that the line joined. */
interface SummingSink extends LineSink {
  add(line: CodedLine): number;
}

interface Options {
  /** Holds the lines to a file's limits, by throwing `TooVaried`. */
  limited?: boolean;
  /** Values to store for some columns of a sum, in place of its own. */
  sumColumns?: Columns<LineSum>;
}

/**
 * Streams a set's lines into Postgres, summing them on the way. Everything after this works on the
 * sums, so its cost follows the number of services and not of lines. `produce` adds lines to the
 * sink, and waits for `flush` now and then, so that they do not pile up.
 */
export async function writeLines<Result>(
  tx: Transaction,
  setId: number,
  produce: (sink: SummingSink, flush: () => Promise<void>) => Result | Promise<Result>,
  { limited, sumColumns }: Options = {},
): Promise<{ result: Result; lineCount: number }> {
  const sums = new LineSums({ limited });
  const blocks = new LineBlocks();
  const locations = new LineLocations();
  const descriptions = new SumDescriptions();
  const set = { set_id: () => setId };

  const sink: SummingSink = {
    coder: sums.coder,
    add(line) {
      const sumIndex = sums.add(line, variantOf(line));
      descriptions.add(sumIndex, line.description);
      blocks.add(line, sumIndex);
      locations.add(sumIndex);
      return sumIndex;
    },
    expect(coming) {
      sums.expect(coming);
      descriptions.expect(coming);
    },
  };

  const result = await streamInto<Block, Result>(
    tx,
    'line_block',
    { ...set, ...BLOCK },
    async (write) => {
      const produced = await produce(sink, () => write(blocks.take()));
      await write(blocks.finish());
      return produced;
    },
  );

  const description = ({ index }: LineSum) => descriptions.of(index);
  await copyInto(tx, 'line_location', { ...set, ...LOCATION }, locations.list());
  await copyInto(tx, 'line_sum', { ...set, ...SUM, description, ...sumColumns }, sums.list());

  return { result, lineCount: locations.count };
}

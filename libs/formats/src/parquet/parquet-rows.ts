import { setImmediate } from 'node:timers/promises';
import { damaged } from '../bytes/decompress';
import type { Content } from '../bytes/unpack';
import type { Row, RowBatches } from '../rows/row';
import { reasonOf, UnreadableFile } from '../unreadable-file';
import { quote } from '../values/parsed';
import { type ColumnValues, openParquet } from './open-parquet';

const ROWS_A_BATCH = 1000;

function rowAt(columns: ColumnValues[], index: number, number: number): Row {
  const numeric: number[] = [];
  const cells = columns.map(({ values, writer }, at) => {
    const value = values[index];
    if (value === null || value === undefined) return '';

    if (writer.isNumeric) numeric.push(at);
    return writer.text(value);
  });
  return { number, cells, numeric };
}

/** A Parquet file as a table whose first row is the columns' names. One row group is held at a time. */
export async function* parquetRows(content: Content): RowBatches {
  try {
    const { names, groups } = await openParquet(content);
    let number = 1;
    yield [{ number, cells: names }];

    for (const { rowCount, read } of groups) {
      const columns = await read();

      for (let first = 0; first < rowCount; first += ROWS_A_BATCH) {
        const length = Math.min(ROWS_A_BATCH, rowCount - first);
        yield Array.from({ length }, (_, at) => rowAt(columns, first + at, ++number));
        await setImmediate();
      }
    }
  } catch (error) {
    throw error instanceof UnreadableFile ? error : damaged('Parquet', quote(reasonOf(error)));
  }
}

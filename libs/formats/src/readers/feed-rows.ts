import type { Row, RowBatches } from '../rows/row';

export interface RowReader {
  read(row: Row): void;
  finish(): void;
}

/** Gives a reader every row, pausing after each batch so that what it found can be handed on. */
export async function* feedRows(batches: RowBatches, reader: RowReader): AsyncGenerator<void> {
  for await (const rows of batches) {
    for (const row of rows) reader.read(row);
    yield;
  }
  reader.finish();
}

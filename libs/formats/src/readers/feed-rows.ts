import type { Table } from '../rows/open-table';
import type { Row } from '../rows/row';

export interface RowReader {
  read(row: Row): void;
  finish(): void;
}

/** Gives a reader every row, pausing after each batch so that what it found can be handed on. */
export async function* feedRows(table: Table, createReader: () => RowReader): AsyncGenerator<void> {
  try {
    if (table.sample.length === 0) return;

    const reader = createReader();
    for await (const rows of table.batches) {
      for (const row of rows) reader.read(row);
      yield;
    }
    reader.finish();
  } finally {
    await table.close();
  }
}

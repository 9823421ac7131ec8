import type { Reading } from '../reading';
import type { Table } from '../rows/open-table';
import type { Row, Shortcut } from '../rows/row';

export interface RowReader {
  read(row: Row): void;
  finish(): void;
  /** Takes some rows in place of `read`. */
  shortcut?: Shortcut;
}

/** Gives a reader every row, and lets go of the file however that ends. */
export async function feedRows(
  table: Table,
  reading: Reading,
  createReader: () => RowReader,
): Promise<void> {
  try {
    if (table.sample.length === 0) return;

    const reader = createReader();
    if (reader.shortcut) table.offerRowsTo?.(reader.shortcut);

    for await (const rows of table.batches) {
      for (const row of rows) reader.read(row);
      await reading.handOn();
    }
    reader.finish();
  } finally {
    await table.close();
  }
}

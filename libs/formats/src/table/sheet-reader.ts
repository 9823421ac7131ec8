import type { TableFormat } from '@preprocessor/contracts';
import type { RowReader } from '../readers/feed-rows';
import type { Row } from '../rows/row';
import { CarriedValues } from './carried-values';
import type { TableLayout } from './column-map';
import type { Header } from './find-header';
import { hasHeadings } from './headings';
import { neededHeadings } from './needed-headings';
import { TableFile } from './table-file';
import { TableReader } from './table-reader';

/** Reads one sheet or file of text. Under `severalTables`, each row of headings begins a new table. */
export function sheetReader(
  format: TableFormat,
  layout: TableLayout,
  file: TableFile,
  name?: string,
): RowReader {
  const carried = new CarriedValues(name);
  const needed = neededHeadings(format);
  const firstHeader = layout.header?.number ?? 0;

  const beginsTable = (row: Row) =>
    format.severalTables === true && row.number > firstHeader && hasHeadings([row], needed);

  const readerUnder = (header: Header | undefined) => {
    const below = layout.sample.filter(({ number }) => number > (header?.number ?? 0));
    const end = below.findIndex(beginsTable);
    const sample = end < 0 ? below : below.slice(0, end);

    return new TableReader(format, { ...layout, header, sample }, file, carried);
  };

  let reader = readerUnder(layout.header);
  return {
    read(row) {
      if (beginsTable(row)) reader = readerUnder(row);
      else reader.read(row);
    },
    finish: () => file.totals.endSheet(),
    shortcut: reader.plainRows,
  };
}

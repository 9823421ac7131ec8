import type { TableFormat } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { openTable, type Table } from '../rows/open-table';
import { findHeader } from '../table/find-header';
import { hasHeadings, neededHeadings } from '../table/headings';
import { TableReader } from '../table/table-reader';
import { quote, quoteAll } from '../values/parsed';
import { feedRows } from './feed-rows';

function reportRivalSheets({ rivalSheets }: Table, haveHeadings: boolean, reading: Reading): void {
  if (rivalSheets.length === 0) return;

  reading[haveHeadings ? 'error' : 'warn']({
    code: 'ambiguous-sheet',
    message:
      `Sheet ${quote(reading.detected.sheet ?? '')} was read, but there are ` +
      `${haveHeadings ? 'the same headings' : 'also rows'} in ${quoteAll(rivalSheets)}. ` +
      'Set "sheet" in the format to the one to read.',
  });
}

export async function readTableFile(content: Content, format: TableFormat, reading: Reading) {
  const names = neededHeadings(format);
  const table = await openTable(content, format, reading.detected, (rows) =>
    hasHeadings(rows, names),
  );

  await feedRows(table, reading, () => {
    const { sample } = table;
    const header = findHeader(sample, format);
    if (header) reading.detected.headerRow = header.number;
    reportRivalSheets(table, names.length > 0, reading);

    return new TableReader(
      format,
      { sample, header, separator: reading.detected.separator },
      reading,
    );
  });
}

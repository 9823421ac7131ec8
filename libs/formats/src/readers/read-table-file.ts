import type { TableFormat } from '@preprocessor/contracts';
import type { Content, Contents } from '../bytes/unpack';
import { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import { findHeader, suitsFormat } from '../table/find-header';
import { sheetReader } from '../table/sheet-reader';
import { TableFile } from '../table/table-file';
import { chooseFiles } from './choose-files';
import { chooseSheets, type ChosenSheet } from './choose-sheets';
import { feedRows } from './feed-rows';

export async function readTableFile(contents: Contents, format: TableFormat, reading: Reading) {
  const file = new TableFile(format, reading);
  const files = await chooseFiles(contents, format, reading);

  for (const content of files) {
    const fileName = files.length > 1 ? content.name : undefined;
    reading.place = fileName ?? null;
    const sheets = content.isWorkbook ? await chooseSheets(content, format, reading) : [undefined];

    for (const sheet of sheets) {
      const names = [fileName, sheets.length > 1 ? sheet?.name : undefined];
      reading.place = names.filter(Boolean).join(', ') || null;
      await readSheet(content, sheet, format, file);
    }
  }
  file.finish();
}

async function readSheet(
  content: Content,
  sheet: ChosenSheet | undefined,
  format: TableFormat,
  file: TableFile,
) {
  const { reading } = file;
  const { detected } = reading;
  const settings = { ...format, sheet: sheet?.position };
  const table = await openTable(content, settings, detected, (rows) => suitsFormat(rows, format));

  await feedRows(table, reading, () => {
    const { sample } = table;
    const header = sheet?.continues ?? findHeader(sample, format);
    if (header) detected.headerRow ??= (header.rows?.[0] ?? header).number;

    const layout = {
      sample,
      header,
      separator: content.isWorkbook ? undefined : detected.separator,
    };
    return sheetReader(format, layout, file, sheet?.name ?? content.name);
  });
}

import {
  type ColumnSpan,
  columnSpanSchema,
  EVERY,
  type FixedWidthFormat,
  type TableFormat,
  tableFormatSchema,
} from '@preprocessor/contracts';
import { type Contents, OR_EVERY, severalFiles } from '../bytes/unpack';
import { Reading } from '../reading';
import { openLines } from '../rows/open-table';
import type { Row } from '../rows/row';
import { alignment } from '../table/alignment';
import { matcherFor } from '../table/conditions';
import { sheetReader } from '../table/sheet-reader';
import { TableFile } from '../table/table-file';
import { feedRows } from './feed-rows';

/** The same format as one for a table, whose cells are the spans that this one names. */
function asTable({ derivedFields, ...format }: FixedWidthFormat): {
  table: TableFormat;
  spans: ColumnSpan[];
} {
  const spans: ColumnSpan[] = [];
  const positionOf = (span: ColumnSpan) =>
    spans.findIndex(({ start, width }) => start === span.start && width === span.width) + 1 ||
    spans.push(span);

  const columns = { ...format.columns, ...derivedFields };
  const json = JSON.stringify(
    { ...format, columns, kind: 'table', header: false },
    (_, value: unknown) => {
      const span = columnSpanSchema.safeParse(value).data;
      return span ? positionOf(span) : value;
    },
  );
  return { table: tableFormatSchema.parse(JSON.parse(json)), spans };
}

export async function readFixedWidth(
  contents: Contents,
  format: FixedWidthFormat,
  reading: Reading,
) {
  if (contents.length > 1 && format.entry !== EVERY) throw severalFiles(contents, OR_EVERY);

  const { table, spans } = asTable(format);
  const file = new TableFile(table, reading);
  const columnNames = spans.map(({ start, width }) => `${start}-${start + width - 1}`);
  const isPicked = matcherFor(
    table.where?.filter(({ column }) => typeof column === 'number') ?? [],
    [],
  );

  const cut = ({ number, cells: [text = ''] }: Row): Row => ({
    number,
    text,
    cells: spans.map(({ start, width }) => text.slice(start - 1, start - 1 + width)),
  });

  for (const content of contents) {
    if (contents.length > 1) reading.place = content.name ?? null;

    const lines = await openLines(content, format.encoding, reading.detected);
    const sample = lines.sample.map(cut);
    const body = sample.filter((row) => row.number > (format.skipRows ?? 0) && isPicked(row.cells));
    const layout = { sample, columnNames, checkShape: alignment(format, body) };

    await feedRows(lines, reading, () => {
      const reader = sheetReader(table, layout, file, content.name);
      return { ...reader, read: (row) => reader.read(cut(row)) };
    });
  }
  file.finish();
}

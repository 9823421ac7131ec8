import {
  type ColumnSpan,
  type FixedWidthFormat,
  FORMAT_FIELDS,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { openLines } from '../rows/open-table';
import type { Row } from '../rows/row';
import { alignment } from '../table/alignment';
import { matcherFor } from '../table/conditions';
import { INVOICE_DETAILS } from '../table/invoice-places';
import { TableReader } from '../table/table-reader';
import { feedRows } from './feed-rows';

/** The same format as one for a table, whose cells are the spans that this one names. */
function asTable(format: FixedWidthFormat): { table: TableFormat; spans: ColumnSpan[] } {
  const spans: ColumnSpan[] = [];
  const positionOf = (span: ColumnSpan) =>
    spans.findIndex(({ start, width }) => start === span.start && width === span.width) + 1 ||
    spans.push(span);
  const conditions = (where: NonNullable<FixedWidthFormat['where']>) =>
    where.map((condition) => ({ ...condition, column: positionOf(condition.column) }));

  const columns: TableFormat['columns'] = {};
  for (const field of FORMAT_FIELDS) {
    const span = format.columns[field];
    if (span) columns[field] = positionOf(span);
  }

  const invoice: TableFormat['invoice'] = {};
  for (const detail of INVOICE_DETAILS) {
    const place = format.invoice?.[detail];
    if (!place) continue;

    const column = place.column && positionOf(place.column);
    invoice[detail] = { ...place, column, where: place.where && conditions(place.where) };
  }

  const where = format.where && conditions(format.where);
  const chargeTypeRules = format.chargeTypeRules?.map((rule) => ({
    ...rule,
    where: conditions(rule.where),
  }));

  return {
    table: { ...format, kind: 'table', header: false, columns, where, chargeTypeRules, invoice },
    spans,
  };
}

export async function readFixedWidth(content: Content, format: FixedWidthFormat, reading: Reading) {
  const { table, spans } = asTable(format);
  const lines = await openLines(content, format.encoding, reading.detected);

  const cut = ({ number, cells: [text = ''] }: Row): Row => ({
    number,
    text,
    cells: spans.map(({ start, width }) => text.slice(start - 1, start - 1 + width)),
  });

  const columnNames = spans.map(({ start, width }) => `${start}-${start + width - 1}`);
  const isPicked = matcherFor(table.where ?? [], []);
  const rows = lines.sample.map(cut);
  const body = rows.filter((row) => row.number > (format.skipRows ?? 0) && isPicked(row.cells));
  const checkShape = alignment(format, body);

  await feedRows(lines, reading, () => {
    const reader = new TableReader(table, { sample: rows, columnNames, checkShape }, reading);
    return { read: (row) => reader.read(cut(row)), finish: () => reader.finish() };
  });
}

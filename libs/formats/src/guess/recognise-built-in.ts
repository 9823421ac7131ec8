import type { BuiltInFormatName } from '@preprocessor/contracts';
import { builtInFormats } from '../built-in-formats';
import { isNem } from '../nem/nem-record';
import type { Row } from '../rows/row';
import { textAt } from '../table/cell-reader';
import { hasHeadings, neededHeadings } from '../table/headings';

const DISPOSITION = /^(?:ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION)$/i;

function hasHeadingsOf(name: BuiltInFormatName, rows: Row[]): boolean {
  const { definition } = builtInFormats[name];
  return definition.kind === 'table' && hasHeadings(rows, neededHeadings(definition));
}

const TESTS: [BuiltInFormatName, (rows: Row[]) => boolean][] = [
  ['nem', isNem],
  [
    'telstra-obs',
    (rows) =>
      rows.some(
        (row) =>
          /^D[HS]$/.test(textAt(row, 0)) && /^\d{8}$/.test(textAt(row, 2)) && row.cells.length > 30,
      ),
  ],
  ['asterisk', (rows) => rows.slice(0, 5).some((row) => DISPOSITION.test(textAt(row, 14)))],
  ['focus', (rows) => hasHeadingsOf('focus', rows)],
  ['aws-cur', (rows) => hasHeadingsOf('aws-cur', rows)],
];

/** The built-in format that a table's first rows belong to, if any. */
export function recogniseBuiltIn(rows: Row[]): BuiltInFormatName | null {
  const first = rows.slice(0, 50);
  return TESTS.find(([, isOfFormat]) => isOfFormat(first))?.[0] ?? null;
}

import type { BuiltInFormatName } from '@preprocessor/contracts';
import { cloudFormats } from '../cloud-formats';
import { isNem } from '../nem/nem-record';
import type { Row } from '../rows/row';
import { textAt } from '../table/cell-reader';
import { suitsFormat } from '../table/find-header';

const DISPOSITION = /^(?:ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION)$/i;

type Test = [BuiltInFormatName, (rows: Row[]) => boolean];

const byHeadings = (name: keyof typeof cloudFormats): Test => [
  name,
  (rows) => suitsFormat(rows, cloudFormats[name].definition),
];

const TESTS: Test[] = [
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
  ...(['focus', 'aws-cur', 'microsoft-csp', 'azure-cost', 'google-cloud'] as const).map(byHeadings),
];

/** The built-in format that a table's first rows belong to, if any. */
export function recogniseBuiltIn(rows: Row[]): BuiltInFormatName | null {
  const first = rows.slice(0, 50);
  return TESTS.find(([, isOfFormat]) => isOfFormat(first))?.[0] ?? null;
}

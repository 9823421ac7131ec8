import {
  type ExportLayout,
  type ExportLayoutInput,
  LAYOUT_FIELDS,
  type LayoutColumn,
} from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { ExportLayoutRow, sql } from '@preprocessor/database';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from './records/coded-records';
import { describeSettings } from './records/describe-settings';
import type { SetupKind } from './records/setup-kind';

const columnInWords = ({ field, heading, text, width, align }: LayoutColumn) =>
  [
    LAYOUT_FIELDS[field].label,
    text && `“${text}”`,
    heading && `headed “${heading}”`,
    width && `${width} wide`,
    align,
  ]
    .filter(Boolean)
    .join(', ');

const describeRecord = (noun: string, columns: LayoutColumn[]) =>
  Object.fromEntries(columns.map((column, at) => [`${noun} ${at + 1}`, columnInWords(column)]));

export const exportLayouts: SetupKind<ExportLayoutInput, ExportLayout> = {
  ...RECORDS.exportLayouts,
  ...byCode,
  select: selectCoded(sql`export_layout`, sql`definition`),

  describe(layout) {
    const { header, columns, trailer, quantityPlaces, ...settings } = layout.definition;
    return {
      ...describeCoded(layout),
      ...describeSettings(settings),
      quantityPlaces: quantityPlaces?.toString() ?? null,
      ...describeRecord('Header field', header),
      ...describeRecord('Column', columns),
      ...describeRecord('Trailer field', trailer),
    };
  },

  faultsIn: (tx, drafts) => takenCodes(tx, ExportLayoutRow, drafts),
  write: (tx, drafts) => writeCoded(tx, ExportLayoutRow, drafts),

  // An export holds its own copy of its layout, so none is ever in use.
  remove: (tx, { code }) => tx.delete(ExportLayoutRow, code),
};

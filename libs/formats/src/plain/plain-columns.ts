import { columnsNamedIn, type TableFormat } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import { isFilled } from '../rows/row';
import type { ColumnMap, TableLayout } from '../table/column-map';
import { findColumn } from '../table/headings';
import { INVOICE_DETAILS } from '../table/invoice-places';

/**
 * Whether a format with each setting can have plain rows. It cannot if the setting works on the
 * value of a figure other than in a `Rework`, or makes one row depend on another. A new setting must
 * be named to compile.
 */
const ALLOWS_PLAIN_ROWS: Record<keyof TableFormat, boolean> = {
  ...{ derivedColumns: false, parts: false, severalTables: false, impliedDecimals: false },
  ...{ roundUp: true, amountsIncludeTax: true, taxFreeWhere: true },
  ...{ kind: true, entry: true, encoding: true, separator: true, sheet: true, skipSheets: true },
  ...{ header: true, headerRow: true, headerRows: true, skipRows: true, totalRows: true },
  ...{ columns: true, optionalColumns: true, identifiers: true, invoice: true },
  ...{ where: true, creditWhere: true, taxWhere: true, draftWhere: true, chargeTypeRules: true },
  ...{ service: true, chargeType: true, description: true, quantity: true, unit: true },
  ...{ currency: true, dateOrder: true, timeZone: true, decimalMark: true, shortDurations: true },
  ...{ blankIsZero: true, flipSign: true, taxPercent: true, monthlyChargeTypes: true },
};

const ALLOWED = new Set(
  Object.entries(ALLOWS_PLAIN_ROWS).flatMap(([setting, allows]) => (allows ? setting : [])),
);

export interface PlainColumns {
  /** The code of the character between them. */
  separator: number;
  /** Those that settle what kind of line a row is, or whether it is one. */
  settling: number[];
  /** Those that are read for nothing, but may hold a word such as "Total". */
  others: number[];
  /** Rows up to here may be picked out by their number. */
  lastNamedRow: number;
  /** Whether a label in any cell may pick out a row that does not look like a line. */
  hasLabels: boolean;
}

/** What a table's columns are to its plain rows, or null if it can have none. */
export function plainColumns(
  format: TableFormat,
  { header, separator }: TableLayout,
  { columns, headings, positions, derived }: ColumnMap,
): PlainColumns | null {
  const places = INVOICE_DETAILS.flatMap((detail) => format.invoice?.[detail] ?? []);
  const hasLabels = places.some(({ label }) => label !== undefined);

  const canBePlain =
    Object.entries(format).every(([setting, value]) => !value || ALLOWED.has(setting)) &&
    separator?.length === 1 &&
    separator !== '"' &&
    separator < '\x80' &&
    derived.width <= LIMITS.sheetColumns &&
    columns.service.at >= 0 &&
    (columns.date.at >= 0 || !hasLabels);
  if (!canBePlain) return null;

  const tested = [
    ...[...columnsNamedIn(format)].flatMap(([[setting], column]) =>
      setting === 'columns' || typeof column === 'object' ? [] : column,
    ),
    ...places.flatMap(({ column, where = [] }) => [column, ...where.map((test) => test.column)]),
  ].flatMap((column) => (column === undefined ? [] : findColumn(column, headings)));

  // Anything beyond the last heading shows that cells have slipped.
  const all = Array.from({ length: derived.width }, (_, at) => at);
  const lastHeaded = header?.cells.findLastIndex(isFilled) ?? Infinity;
  const unheaded = all.filter((at) => at > lastHeaded && !positions.includes(at));

  const { chargeType, unit, currency } = columns;
  const settling = new Set([chargeType.at, unit.at, currency.at, ...tested, ...unheaded]);
  settling.delete(-1);

  return {
    separator: separator.charCodeAt(0),
    settling: [...settling],
    others: all.filter((at) => !settling.has(at) && !positions.includes(at)),
    lastNamedRow: Math.max(
      header?.number ?? format.skipRows ?? 0,
      ...places.map(({ row = 0 }) => row),
    ),
    hasLabels,
  };
}

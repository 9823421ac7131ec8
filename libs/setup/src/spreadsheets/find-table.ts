import { looseIdentifier, type SheetMapping, type TextRow } from '@preprocessor/contracts';
import { type FileSource, onThread } from '@preprocessor/formats';
import { headingScore, isExportHeading } from './guess-columns';
import type { LayoutField } from './layout';
import type { RowError } from './sheet-row';

/** How far down the headings may be, under a title. */
const HEADINGS_WITHIN = 30;

/** Each sheet that is tried costs a reading of the workbook. */
const SHEETS_TRIED = 8;

export interface FoundTable {
  sheets: string[];
  sheet: string | null;
  header: TextRow | undefined;
  /** Whether the header has every heading that an export must. */
  isExportLayout: boolean;
  /** Those below the header. */
  rows: TextRow[];
  errors: RowError[];
}

/** Finds the sheet and the row of headings that best fit the fields, unless the mapping gives them. */
export async function findTable(
  file: FileSource,
  noun: string,
  fields: LayoutField[],
  { sheet, headerRow }: SheetMapping,
): Promise<FoundTable> {
  const first = await readSheet(file, fields, sheet, headerRow);
  if (sheet !== undefined || first.isExportLayout) return first;

  const fitOf = ({ sheet: name, header }: FoundTable) =>
    headerScore(fields, header?.cells ?? []) +
    (looseIdentifier(name ?? '').includes(looseIdentifier(noun)) ? 10 : 0);

  let best = first;
  for (const name of first.sheets.filter((each) => each !== first.sheet).slice(0, SHEETS_TRIED)) {
    const other = await readSheet(file, fields, name, headerRow);
    if (fitOf(other) > fitOf(best)) best = other;
  }
  return best;
}

async function readSheet(
  file: FileSource,
  fields: LayoutField[],
  sheet: string | undefined,
  headerRow: number | undefined,
): Promise<FoundTable> {
  const { rows, problems, detected, sheets = [] } = await onThread.readTable(file, sheet);

  const candidates =
    headerRow === undefined
      ? rows.slice(0, HEADINGS_WITHIN)
      : rows.filter(({ row }) => row >= headerRow).slice(0, 1);
  const exported = candidates.find(({ cells }) =>
    fields.every((field) => !field.required || cells.some((cell) => isExportHeading(field, cell))),
  );
  const header = exported ?? likeliestHeader(fields, candidates);

  return {
    sheets,
    sheet: detected.sheet ?? null,
    header,
    isExportLayout: exported !== undefined,
    rows: header ? rows.slice(rows.indexOf(header) + 1) : [],
    errors: problems
      .filter(({ severity }) => severity === 'error')
      .map(({ row = null, column = null, message }) => ({ row, column, message })),
  };
}

const headerScore = (fields: LayoutField[], cells: string[]) =>
  fields
    .map(
      (field) =>
        cells.reduce((best, cell) => Math.max(best, headingScore(field, cell)), 0) *
        (field.isKey ? 2 : 1),
    )
    .reduce((total, score) => total + score, 0);

/** Headings are words, and as many as the table is wide. A title is narrower, and data has figures. */
function likeliestHeader(fields: LayoutField[], rows: TextRow[]): TextRow | undefined {
  const widthOf = ({ cells }: TextRow) => cells.filter(Boolean).length;
  const widest = Math.max(...rows.map(widthOf));
  const wide = rows.filter((row) => widthOf(row) * 2 >= widest);

  const scored = wide.map((row) => ({
    row,
    score: headerScore(
      fields,
      row.cells.filter((cell) => !/\d{3}/.test(cell)),
    ),
  }));
  const [best] = scored.sort((a, b) => b.score - a.score);

  return best && best.score > 1 ? best.row : (wide.find((row) => widthOf(row) > 1) ?? wide[0]);
}

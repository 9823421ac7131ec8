import { listed } from '@preprocessor/billing';
import type { SetupImport } from '@preprocessor/contracts';
import { type FileSource, onThread, withoutGuard } from '@preprocessor/formats';
import type { Parsed } from '@preprocessor/formats/values';

export type RowError = SetupImport['errors'][number];

/** How far down the headings may be, under a title. */
const HEADINGS_WITHIN = 30;

/** What a spreadsheet leaves of a long identifier that it took for a number. */
const MANGLED = /^\d(\.\d+)?E\+\d+$/i;

const squeezed = (heading: string) => heading.toLowerCase().replace(/[^a-z\d]/g, '');

/** One row of a sheet of set-up, by heading. What cannot be read is added to the sheet's errors. */
export class SheetRow {
  constructor(
    readonly row: number,
    private readonly cells: string[],
    private readonly places: Map<string, number>,
    private readonly errors: RowError[],
  ) {}

  /** Null for an empty cell, and undefined where the sheet has no such column. */
  text(heading: string): string | null | undefined {
    const place = this.places.get(squeezed(heading));
    if (place === undefined) return undefined;

    const text = withoutGuard(this.cells[place] ?? '');
    if (MANGLED.test(text))
      this.fail(
        heading,
        `Found "${text}". A spreadsheet has lost its digits: format the column as text.`,
      );
    return text || null;
  }

  parsed(heading: string, parse: (text: string) => Parsed): string | null | undefined {
    const text = this.text(heading);
    if (!text) return text;

    const parsed = parse(text);
    if (!parsed.ok) this.fail(heading, `Found "${text}". ${parsed.reason}`);
    return parsed.ok ? parsed.value : null;
  }

  flag(heading: string): boolean | undefined {
    const text = this.text(heading);
    if (!text) return undefined;

    if (!/^(y|yes|true|1|n|no|false|0)$/i.test(text))
      this.fail(heading, `Found "${text}". Expected Yes or No.`);
    return /^[yt1]/i.test(text);
  }

  fail(column: string | null, message: string): void {
    this.errors.push({ row: this.row, column, message });
  }
}

/** The rows of one record may repeat what its first row says, or leave it blank. */
export function requireAgreement(
  [first, ...others]: [SheetRow, ...SheetRow[]],
  headings: string[],
): void {
  for (const heading of headings) {
    const differing = others.find(
      (row) => row.text(heading) && row.text(heading) !== first.text(heading),
    );
    differing?.fail(heading, `This differs from row ${first.row}, which is the same record.`);
  }
}

export async function readSheetRows(
  file: FileSource,
  required: string[],
  errors: RowError[],
): Promise<SheetRow[]> {
  const { rows, problems } = await onThread.readTable(file);
  for (const { severity, row = null, column = null, message } of problems) {
    if (severity === 'error') errors.push({ row, column, message });
  }

  const lacks = (cells: string[]) =>
    required.filter((heading) => !cells.map(squeezed).includes(squeezed(heading)));
  const header = rows.slice(0, HEADINGS_WITHIN).find(({ cells }) => lacks(cells).length === 0);

  if (!header) {
    const message = `No row has the headings ${listed(required)}. An export shows the layout.`;
    if (errors.length === 0) errors.push({ row: null, column: null, message });
    return [];
  }

  const places = new Map(header.cells.map((heading, place) => [squeezed(heading), place]));
  return rows.slice(rows.indexOf(header) + 1).map(({ row, cells }) => {
    const sheetRow = new SheetRow(row, cells, places, errors);
    if (cells.slice(header.cells.length).some(Boolean)) {
      sheetRow.fail(
        null,
        'This row has more cells than there are headings. A value with a comma needs quotes.',
      );
    }
    return sheetRow;
  });
}

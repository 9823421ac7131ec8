import type { Parsed } from '@preprocessor/formats/values';

export interface RowError {
  row: number | null;
  column: string | null;
  message: string;
  /** What the cell held. */
  value?: string;
}

/** What a spreadsheet leaves of a long identifier that it took for a number. */
const MANGLED = /^\d(\.\d+)?E\+\d+$/i;

const YES = /^(y|yes|true|1|active|current|monthly|recurring)$/i;
const NO = /^(n|no|false|0|inactive|closed|once|one[- ]?off|once[- ]?off)$/i;

/** One row of a sheet of set-up, by an export's headings. What cannot be read goes to `errors`. */
export class SheetRow {
  private codes?: Map<string, string>;

  constructor(
    readonly row: number,
    private readonly cells: Map<string, string>,
    private readonly wholeFile: Map<string, string>,
    private readonly errors: RowError[],
  ) {}

  /** What the row itself says, if anything. */
  cell(heading: string): string | undefined {
    return this.cells.get(heading);
  }

  /** Null for an empty cell, and undefined where the sheet has no such column. */
  text(heading: string): string | null | undefined {
    const text = this.codes?.get(heading) ?? this.written(heading);

    if (text && MANGLED.test(text))
      this.fail(
        heading,
        `Found "${text}". A spreadsheet has lost its digits: format the column as text.`,
      );
    return text === '' ? null : text;
  }

  /** From now on, `text` gives the code of the record that the cell names. */
  means(heading: string, code: string): void {
    (this.codes ??= new Map()).set(heading, code);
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

    if (!YES.test(text) && !NO.test(text))
      this.fail(heading, `Found "${text}". Expected Yes or No.`);
    return YES.test(text);
  }

  fail(column: string | null, message: string): void {
    const value = column === null ? undefined : this.written(column);
    this.errors.push({ row: this.row, column, message, value });
  }

  private written(heading: string): string | undefined {
    const cell = this.cells.get(heading);
    return cell === undefined || cell === '' ? (this.wholeFile.get(heading) ?? cell) : cell;
  }
}

/** The rows of one record may repeat what its first row says, or leave it blank. */
export function requireAgreement(
  [first, ...others]: [SheetRow, ...SheetRow[]],
  headings: string[],
): void {
  for (const heading of headings) {
    const differing = others.find(
      (row) => row.cell(heading) && row.text(heading) !== first.text(heading),
    );
    differing?.fail(heading, `This differs from row ${first.row}, which is the same record.`);
  }
}

import type { Described } from '@preprocessor/billing';
import type { SetupQuery, SheetField } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { Column } from '@preprocessor/formats';
import type { Revised, SetupKind } from '../records/setup-kind';
import type { SheetRow } from './sheet-row';

/** The rows of a sheet that speak of one record, and the fields that they give it. */
export interface SheetRecord<Stored, Input = unknown> {
  rows: [SheetRow, ...SheetRow[]];
  label: string;
  /** A field is undefined where the sheet has no column for it, and keeps its value. */
  fields: Record<keyof Input, unknown>;
  current: Stored | undefined;
}

/** How an import finds one field in a sheet. */
export interface LayoutField {
  field: string;
  heading: string;
  /** Whether every export has a value for it. */
  required?: boolean;
  /** Whether one is made up where a sheet of the office's own has none. */
  isMadeUp?: boolean;
  /** Without it, the sheet's rows cannot be told apart or matched to records. */
  isKey?: boolean;
  /** What offices call it, the surest first. */
  called?: string[];
  takes?: NonNullable<SheetField['takes']>;
  /** What its cells look like, for when no heading gives it away. */
  looksLike?: RegExp;
}

export interface Matching {
  /** False for a plain call with an export's headings, whose keys mean exactly what they say. */
  isLoose: boolean;
  warn: (message: string) => void;
}

/** How one kind of set-up lies in a spreadsheet, for export and import alike. */
export interface Layout<Input, Stored extends Revised, Filter extends SetupQuery, Row> {
  kind: SetupKind<Input, Stored, Filter>;
  columns: (Column<Row> & LayoutField & { field: keyof Row & string })[];
  rowsOf(record: Stored): Row[];
  recordsIn(
    db: Database,
    rows: SheetRow[],
    matching: Matching,
  ): Promise<SheetRecord<Stored, Input>[]>;
  describe(input: Input): Described;
}

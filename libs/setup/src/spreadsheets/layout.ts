import type { Described } from '@preprocessor/billing';
import type { SetupQuery } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { Column } from '@preprocessor/formats';
import type { Revised, SetupKind } from '../records/setup-kind';
import type { SheetRow } from './sheet-rows';

/** The rows of a sheet that speak of one record, and the fields that they give it. */
export interface SheetRecord<Stored, Input = unknown> {
  rows: [SheetRow, ...SheetRow[]];
  label: string;
  /** A field is undefined where the sheet has no column for it, and keeps its value. */
  fields: Record<keyof Input, unknown>;
  current: Stored | undefined;
}

/** How one kind of set-up lies in a spreadsheet, for export and import alike. */
export interface Layout<Input, Stored extends Revised, Filter extends SetupQuery, Row> {
  kind: SetupKind<Input, Stored, Filter>;
  columns: (Column<Row> & { field: keyof Row & string; required?: boolean })[];
  rowsOf(record: Stored): Row[];
  recordsIn(db: Database, rows: SheetRow[]): Promise<SheetRecord<Stored, Input>[]>;
  describe(input: Input): Described;
}

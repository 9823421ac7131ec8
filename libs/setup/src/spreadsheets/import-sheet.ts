import {
  changesBetween,
  conflict,
  contentId,
  fieldErrorsOf,
  inSlices,
} from '@preprocessor/billing';
import type { FieldError, Person, SetupImport, SetupQuery } from '@preprocessor/contracts';
import { type Database, inSnapshot, type Transaction } from '@preprocessor/database';
import type { FileSource } from '@preprocessor/formats';
import { changingSetup } from '../records/edit-record';
import { inputFrom } from '../records/read-records';
import { saveRecords } from '../records/save-records';
import type { Revised } from '../records/setup-kind';
import type { Layout, SheetRecord } from './layout';
import { readSheetRows, type RowError } from './sheet-rows';

const LISTED = 1000;

/**
 * Says what a sheet would add and change. Given that answer's fingerprint it does so, all of it or
 * none, unless the answer would now be different.
 */
export async function importSheet<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  db: Database,
  actor: Person,
  layout: Layout<Input, Stored, Filter, Row>,
  file: FileSource,
  apply?: string,
): Promise<SetupImport> {
  const errors: RowError[] = [];
  const required = layout.columns.filter((column) => column.required).map(({ heading }) => heading);
  const rows = await readSheetRows(file, required, errors);

  async function plan(tx: Transaction) {
    const records = await layout.recordsIn(tx, rows);
    const drafts: ReturnType<typeof draftOf<Input, Stored, Filter, Row>> = [];
    await inSlices(records, (record) => drafts.push(...draftOf(layout, record)));
    const altered = drafts.filter(({ changes }) => changes.length > 0);

    for (const fault of await layout.kind.faultsIn(tx, altered)) {
      const record = altered[fault.index];
      if (record) report(layout.columns, record, fault);
    }

    const outcome = outcomeOf(altered, drafts.length - altered.length, errors);
    if (apply === undefined || errors.length > 0) return outcome;
    if (apply !== outcome.fingerprint) {
      throw conflict(
        'stale-preview',
        'The file or the set-up has changed since the preview. Preview it again.',
      );
    }

    await saveRecords(tx, actor, layout.kind, altered);
    return { ...outcome, applied: true };
  }

  return apply === undefined ? inSnapshot(db, plan) : changingSetup(db, plan);
}

function draftOf<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  layout: Layout<Input, Stored, Filter, Row>,
  record: SheetRecord<Stored>,
) {
  const before = record.current && inputFrom(layout.kind, record.current);
  const given = Object.entries(record.fields).filter(([, value]) => value !== undefined);
  const { data: input, error } = layout.kind.schemas.input.safeParse({
    ...before,
    ...Object.fromEntries(given),
  });

  if (error) {
    for (const fault of fieldErrorsOf(error)) report(layout.columns, record, fault);
    return [];
  }

  const changes = changesBetween(before ? layout.describe(before) : {}, layout.describe(input));
  return [{ ...record, input, changes }];
}

/** A field such as `allocations.1.percent` is on the record's second row. */
function report(
  columns: { field: string; heading: string }[],
  { rows }: SheetRecord<unknown>,
  { field, message }: FieldError,
) {
  const [name = '', position, inner] = field.split('.');
  const row = (inner && rows[Number(position)]) || rows[0];
  const column = columns.find((candidate) => candidate.field === (inner ?? name))?.heading ?? null;

  row.fail(column, column && !row.text(column) ? 'This is required.' : message);
}

function outcomeOf(
  altered: (SheetRecord<unknown> & Pick<SetupImport['added'][number], 'changes'>)[],
  unchanged: number,
  found: RowError[],
): SetupImport {
  const summarised = (isNew: boolean) =>
    altered
      .filter(({ current }) => (current === undefined) === isNew)
      .map(({ rows, label, changes }) => ({ row: rows[0].row, label, changes }));
  const [added, changed] = [summarised(true), summarised(false)];

  // A cell that could not be read fails again as a missing value. The first word on it is enough.
  const byCell = new Map(
    found
      .toReversed()
      .map((error) => [`${error.row ?? 0} ${error.column ?? error.message}`, error]),
  );
  const errors = [...byCell.values()].reverse().sort((a, b) => (a.row ?? 0) - (b.row ?? 0));

  return {
    applied: false,
    fingerprint: contentId([added, changed]),
    counts: { added: added.length, changed: changed.length, unchanged, errors: errors.length },
    added: added.slice(0, LISTED),
    changed: changed.slice(0, LISTED),
    errors: errors.slice(0, LISTED),
  };
}

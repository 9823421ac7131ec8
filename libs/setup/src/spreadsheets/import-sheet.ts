import { changesBetween, conflict, fieldErrorsOf, inSlices } from '@preprocessor/billing';
import {
  customerInputSchema,
  type FieldError,
  type Person,
  type SetupImport,
  type SetupQuery,
  type SheetMapping,
} from '@preprocessor/contracts';
import { type Database, inSnapshot, type Transaction } from '@preprocessor/database';
import type { FileSource } from '@preprocessor/formats';
import { customers } from '../parties';
import { changingSetup } from '../records/edit-record';
import { inputFrom } from '../records/read-records';
import { saveRecords } from '../records/save-records';
import type { Fault, Revised } from '../records/setup-kind';
import { findTable } from './find-table';
import { outcomeOf } from './import-outcome';
import type { Layout, LayoutField, SheetRecord } from './layout';
import { mapTable } from './map-table';
import { loadRegisters, resolveNames } from './named-records';

/**
 * Says what a sheet would add and change. Given that answer's fingerprint it does so, all of it or
 * none, unless the answer would now be different.
 */
export async function importSheet<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  db: Database,
  actor: Person,
  layout: Layout<Input, Stored, Filter, Row>,
  file: FileSource,
  { apply, mapping }: { apply?: string; mapping?: SheetMapping },
): Promise<SetupImport> {
  const table = await findTable(file, layout.kind.noun, layout.columns, mapping ?? {});
  const { createCustomers = false } = mapping ?? {};

  async function plan(tx: Transaction) {
    const errors = [...table.errors];
    const warnings: string[] = [];
    const registers = await loadRegisters(tx, layout.columns);
    const { rows, reading } = mapTable(table, layout.columns, registers, mapping, errors);
    const missingCustomers = resolveNames(rows, registers, createCustomers);

    const records = await layout.recordsIn(tx, rows, {
      isLoose: mapping !== undefined || !table.isExportLayout,
      warn: (message) => warnings.push(message),
    });
    const drafts: ReturnType<typeof draftOf<Input, Stored, Filter, Row>> = [];
    await inSlices(records, (record) => drafts.push(...draftOf(layout, record)));
    const altered = drafts.filter(({ changes }) => changes.length > 0);

    const toCreate = createCustomers ? missingCustomers : [];
    const promised = new Set(toCreate.map(({ code }) => code));
    const isPromised = ({ missing }: Fault) =>
      missing?.noun === 'customer' && promised.has(missing.code);

    for (const fault of await layout.kind.faultsIn(tx, altered)) {
      const record = altered[fault.index];
      if (record && !isPromised(fault)) report(layout.columns, record, fault);
    }

    const unchanged = drafts.length - altered.length;
    const outcome = outcomeOf({ altered, unchanged, errors, warnings, missingCustomers, reading });
    if (apply === undefined || errors.length > 0) return outcome;
    if (apply !== outcome.fingerprint) {
      throw conflict(
        'stale-preview',
        'The file or the set-up has changed since the preview. Preview it again.',
      );
    }

    const newCustomers = toCreate.map((entry) => ({ input: customerInputSchema.parse(entry) }));
    if (newCustomers.length > 0) await saveRecords(tx, actor, customers, newCustomers);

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
  columns: LayoutField[],
  { rows }: SheetRecord<unknown>,
  { field, message }: FieldError,
) {
  const [name = '', position, inner] = field.split('.');
  const row = (inner && rows[Number(position)]) || rows[0];
  const column = columns.find((candidate) => candidate.field === (inner ?? name))?.heading ?? null;

  row.fail(column, column && !row.text(column) ? 'This is required.' : message);
}

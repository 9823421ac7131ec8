import { contentId } from '@preprocessor/billing';
import type { ErrorGroup, SetupImport } from '@preprocessor/contracts';
import { groupBy } from '@preprocessor/pricing';
import type { SheetRecord } from './layout';
import type { RowError } from './sheet-row';

const LISTED = 1000;
const VALUES_QUOTED = 5;

interface Plan extends Pick<SetupImport, 'warnings' | 'missingCustomers' | 'reading'> {
  altered: (SheetRecord<unknown> & Pick<SetupImport['added'][number], 'changes'>)[];
  unchanged: number;
  errors: RowError[];
}

export function outcomeOf({ altered, unchanged, errors: found, ...plan }: Plan): SetupImport {
  const summarised = (isNew: boolean) =>
    altered
      .filter(({ current }) => (current === undefined) === isNew)
      .map(({ rows, label, changes }) => ({ row: rows[0].row, label, changes }));
  const [added, changed] = [summarised(true), summarised(false)];

  // A cell that could not be read fails again as a missing value. The first word on it is enough.
  const byCell = groupBy(found, (error) => `${error.row ?? 0} ${error.column ?? error.message}`);
  const errors = [...byCell.values()]
    .map(([first]) => first)
    .sort((a, b) => (a.row ?? 0) - (b.row ?? 0));

  return {
    ...plan,
    applied: false,
    fingerprint: contentId([added, changed, plan.missingCustomers]),
    counts: { added: added.length, changed: changed.length, unchanged, errors: errors.length },
    added: added.slice(0, LISTED),
    changed: changed.slice(0, LISTED),
    errors: errors.slice(0, LISTED).map(({ row, column, message }) => ({ row, column, message })),
    errorGroups: groupErrors(errors).slice(0, LISTED),
    warnings: plan.warnings.slice(0, LISTED),
  };
}

function groupErrors(errors: RowError[]): ErrorGroup[] {
  const quoting = ({ message, value }: RowError) =>
    !value || message.includes(`"${value}"`) ? message : `Found "${value}". ${message}`;
  const causeOf = ({ column, message, value }: RowError) =>
    `${column ?? ''} ${value ? message.replaceAll(`"${value}"`, '').replace(`${value} `, '') : message}`;

  return [...groupBy(errors, causeOf).values()].map((alike) => ({
    column: alike[0].column,
    message: quoting(alike[0]),
    rows: alike.flatMap(({ row }) => row ?? []),
    count: alike.length,
    otherValues: [...new Set(alike.map(({ value }) => value ?? ''))].slice(1, 1 + VALUES_QUOTED),
  }));
}

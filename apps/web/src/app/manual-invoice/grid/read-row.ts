import { type KeyedLine, keyedLineSchema, type TaxCode } from '@preprocessor/contracts';
import { decimal, money, taxOn, taxWithin } from '@preprocessor/pricing';
import { COLUMN_KEYS, type ColumnKey, COLUMNS } from './columns';
import { type Cells, cellsOf, isBlank, type Row, textIn } from './rows';

export interface RowTerms {
  includesTax: boolean;
  /** The identifier of the service that the row is for, if it has one. */
  service: string | null;
  taxCode: TaxCode;
  taxRate: string;
}

export interface ReadRow {
  /** What each cell means, typed or proposed, as the API wants it. */
  values: Cells;
  /** The proposed values of the empty cells that can be calculated. */
  proposed: Cells;
  /** Why a cell cannot be read. */
  faults: Cells;
  /** Why an empty cell is needed. */
  missing: Cells;
  taxCode: TaxCode;
  blank: boolean;
  /** Null if the row is blank, or not yet right. */
  line: KeyedLine | null;
}

export function readRow(row: Row, terms: RowTerms): ReadRow {
  const { values, faults } = readCells(row);
  const proposals = propose(row, values, terms);
  Object.assign(values, proposals);

  const blank = isBlank(row);
  const missing: Cells = {};
  if (!blank && !terms.service && !row.keptFromCustomer) missing.service = 'Choose the service.';
  if (!blank && !values.amount && !faults.amount) {
    missing.amount = 'Key the amount, or a quantity and a rate, or remove the line.';
  }

  const { data, error } = keyedLineSchema.safeParse({
    ...values,
    service: terms.service,
    amount: values.amount ?? '0',
    keptFromCustomer: row.keptFromCustomer,
  });
  for (const { path, message } of error?.issues ?? []) {
    const column = COLUMN_KEYS.find((key) => key === path[0]);
    if (column) faults[column] = message;
  }

  const right = !blank && Object.keys({ ...faults, ...missing }).length === 0;
  const line = right && data ? data : null;
  const { taxCode } = terms;
  return { values, proposed: cellsOf(proposals), faults, missing, taxCode, blank, line };
}

function readCells(row: Row): Pick<ReadRow, 'values' | 'faults'> {
  const values: Cells = {};
  const faults: Cells = {};

  for (const column of COLUMN_KEYS.filter((key) => textIn(row, key))) {
    const parsed = COLUMNS[column].read(textIn(row, column));
    if (parsed.ok) values[column] = parsed.value;
    else faults[column] = parsed.reason;
  }
  return { values, faults };
}

function propose(row: Row, typed: Cells, { includesTax, taxCode, taxRate }: RowTerms): Cells {
  const proposals: Cells = {};
  const isEmpty = (column: ColumnKey) => !textIn(row, column);

  if (isEmpty('amount') && typed.quantity && typed.rate) {
    proposals.amount = money(decimal(typed.quantity).times(typed.rate));
  }

  const amount = typed.amount ?? proposals.amount;
  if (isEmpty('tax') && amount) {
    proposals.tax = money((includesTax ? taxWithin : taxOn)(decimal(amount), taxCode, taxRate));
  }
  return proposals;
}

/** The row for a saved line. What would be proposed is left empty, so that it follows a change. */
export function rowFor(line: KeyedLine, terms: RowTerms): Row {
  const row = { cells: cellsOf(line) };
  const emptied = (column: 'amount' | 'tax') => {
    const { proposed } = readRow({ cells: { ...row.cells, [column]: '' } }, terms);
    return proposed[column] === row.cells[column] ? '' : row.cells[column];
  };

  const cells = cellsOf({ ...line, amount: emptied('amount'), tax: emptied('tax') });
  return { cells, keptFromCustomer: line.keptFromCustomer };
}

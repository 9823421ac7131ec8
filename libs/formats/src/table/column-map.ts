import {
  columnsNamedIn,
  type FormatField,
  type TableColumn,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Finding } from '../reading';
import type { Row } from '../rows/row';
import { cleanText } from '../values/clean-text';
import { quote } from '../values/parsed';
import { CarriedValues } from './carried-values';
import { type Column, type Columns, textAt } from './cell-reader';
import { DerivedColumns } from './derived-columns';
import { Figures } from './figures';
import { type Header, isFigure } from './find-header';
import { findColumn, requireColumn } from './headings';

export type ShapeCheck = (row: Row) => Finding | null;

export interface TableLayout {
  sample: Row[];
  header?: Header;
  /** What messages call the columns, where there are no headings. */
  columnNames?: string[];
  /** Given for delimited text alone, whose cells can slip into the wrong column. */
  separator?: string;
  /** For a kind of file that has its own way of telling that a row is out of shape. */
  checkShape?: ShapeCheck;
}

/** Where the columns that a format names are in one table. */
export class ColumnMap {
  readonly derived: DerivedColumns;
  readonly columns: Columns;
  /** The columns of each line that a row can give. Without `parts` there is one. */
  readonly parts: Columns[];
  /** What the table's total rows add up, and in which columns. */
  readonly totalled: { field: 'amount' | 'quantity'; columns: Column[] };

  // These are positions in the file itself, whatever is derived from them.
  readonly positions: number[];
  readonly figuresAt: number[];
  /** It is -1 where rows do not name their own service. */
  readonly ownService: number;

  constructor(
    private readonly format: TableFormat,
    private readonly layout: TableLayout,
    figures: Figures,
    carried: CarriedValues,
  ) {
    const headings = layout.header?.cells ?? [];
    const numbered = [...columnsNamedIn(format)].flatMap(([, column]) =>
      typeof column === 'number' ? column : [],
    );
    const width = Math.max(
      headings.length,
      ...numbered,
      ...layout.sample.map(({ cells }) => cells.length),
    );
    const isLine = (row: Row) => this.mayBeLine(row);
    const derived = new DerivedColumns(format.derivedColumns ?? [], headings, width, {
      figures,
      carried,
      isLine,
    });
    this.derived = derived;

    const columns = (this.columns = this.locateAll());
    this.parts = format.parts?.map((part) => ({
      ...columns,
      amount: this.locate('amount', part.amount),
      quantity: this.locate('quantity', part.quantity),
      tax: this.locate('tax', undefined),
      chargeType: part.chargeType ? this.locate('chargeType', undefined) : columns.chargeType,
      unit: part.unit ? this.locate('unit', undefined) : columns.unit,
    })) ?? [columns];

    const field = this.parts.some(({ amount }) => amount.at >= 0) ? 'amount' : 'quantity';
    this.totalled = {
      field,
      columns: this.parts.map((part) => part[field]).filter(({ at }) => at >= 0),
    };

    const behind = (some: Column[]) => some.flatMap(({ at }) => derived.behind(at));
    this.figuresAt = behind([
      columns.tax,
      ...this.parts.flatMap(({ amount, quantity }) => [amount, quantity]),
    ]);
    this.positions = [...behind(Object.values(columns)), ...this.figuresAt];
    this.ownService = derived.behind(columns.service.at)[0] ?? -1;
  }

  get headings(): string[] {
    return this.derived.headings;
  }

  /** Whether the row has a date or a service, and a figure, where lines have them. */
  mayBeLine(row: Row): boolean {
    const [date = -1] = this.derived.behind(this.columns.date.at);
    const figuresAt = this.totalled.columns.flatMap(({ at }) => this.derived.behind(at));

    return (
      /\d/.test(textAt(row, date >= 0 ? date : this.ownService)) &&
      figuresAt.some((at) => isFigure(textAt(row, at)))
    );
  }

  private locateAll(): Columns {
    const locate = (field: FormatField) => this.locate(field, this.format.columns[field]);

    return {
      service: locate('service'),
      date: locate('date'),
      chargeType: locate('chargeType'),
      description: locate('description'),
      quantity: locate('quantity'),
      unit: locate('unit'),
      amount: locate('amount'),
      tax: locate('tax'),
      currency: locate('currency'),
    };
  }

  private locate(field: FormatField, column: TableColumn | undefined): Column {
    if (column === undefined) return { field, at: -1, name: field };

    const find = this.format.optionalColumns?.includes(field) ? findColumn : requireColumn;
    const at = find(column, this.headings);
    const names = this.layout.columnNames ?? this.headings;
    const name = typeof column === 'string' ? column : cleanText(names[at] ?? '');

    return { field, at, name: quote(name || String(column)).slice(1, -1) };
  }
}

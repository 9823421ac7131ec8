export interface Column<Item> {
  heading: string;
  /** A figure is a number to a spreadsheet. All else stays text, with its leading zeros. */
  figure?: boolean;
  value: (item: Item) => string | number | null;
}

export interface Sheet<Item> {
  /** Without an extension. */
  name: string;
  columns: Column<Item>[];
  items: AsyncIterable<Item> | Iterable<Item>;
  /** In CSV, a blank line follows each item of which this holds. */
  endsGroup?: (item: Item) => boolean;
}

type Plain<Item> = {
  [Key in keyof Item & string]: Item[Key] extends string | number | null ? Key : never;
}[keyof Item & string];

/** Columns that are headed by the names of the item's own fields. */
export const fieldColumns = <Item>(fields: Plain<Item>[], figures: Plain<Item>[]): Column<Item>[] =>
  fields.map((field) => ({
    heading: field,
    figure: figures.includes(field),
    value: (item) => (item[field] === null ? null : String(item[field])),
  }));

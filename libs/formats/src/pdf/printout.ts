/** A document for people to read, as data. Its text is printed as it is given. */
export interface Printout {
  /** Without an extension. */
  name: string;
  /** Whom it is from. This and the title head every page. */
  issuer: string;
  title: string;
  /** At the foot of every page, beside the page's number. */
  footer: string;
  /** The file's creation date. With the same one, the same printout gives the same bytes. */
  madeAt: Date;
  blocks: Iterable<PrintedBlock>;
}

export type PrintedBlock =
  | { heading: string }
  | { note: string }
  | { facts: [label: string, value: string][] }
  | PrintedTable;

export interface PrintedTable {
  columns: {
    heading: string;
    /** Its share of the page's width, against the other columns'. */
    width: number;
    /** A figure is set to the right. */
    figure?: boolean;
  }[];
  rows: string[][];
  /** A last row, in bold. */
  total?: string[];
}

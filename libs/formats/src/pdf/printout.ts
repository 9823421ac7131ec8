/** A document for people to read, as data. Its text is printed as it is given. */
export interface Printout {
  /** Without an extension. */
  name: string;
  /** Whom it is from. This and the title head every page. */
  issuer: string;
  title: string;
  /** A warning beside the title, such as `DRAFT`. */
  stamp?: string;
  /** At the foot of every page, beside the page's number. */
  footer: string;
  /** The file's creation date. With the same one, the same printout gives the same bytes. */
  madeAt: Date;
  blocks: Iterable<PrintedBlock> | AsyncIterable<PrintedBlock>;
}

export type Fact = [label: string, value: string];

export type PrintedBlock =
  | { heading: string }
  | { note: string }
  | { facts: Fact[] }
  | PrintedLead
  | PrintedChart
  | PrintedTable;

/** Opens a document: whom it is for, beside what it comes to. */
export interface PrintedLead {
  addressee: string;
  particulars: string[];
  sums: Fact[];
  total: Fact;
}

/** The last bar stands out. */
export interface PrintedChart {
  bars: { label: string; size: number; figure: string }[];
}

export interface PrintedTable {
  columns: {
    heading: string;
    /** Its share of the page's width, against the other columns'. */
    width: number;
    /** A figure is set to the right. */
    figure?: boolean;
  }[];
  rows: Iterable<PrintedRow> | AsyncIterable<PrintedRow>;
  /** A last row, in bold. */
  total?: string[];
}

/** A group heads the rows after it. Details are in small print, and stay with their row. */
export type PrintedRow = string[] | { group: string[] } | { cells: string[]; details: string[][] };

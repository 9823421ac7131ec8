import type { FinanceFile } from '@preprocessor/contracts';
import type { Column } from '@preprocessor/formats';
import { Decimal, money } from '@preprocessor/pricing';
import type { Document, DocumentLine } from './document';

/** One line of a document, as a row of a file. */
export interface Row {
  document: Document;
  line: DocumentLine;
  currency: string;
}

export interface FileLayout {
  columns: Column<Row>[];
  /** The most that one file may hold. */
  most?: { documents?: number; lines?: number };
  /** Whether a blank line ends each document. */
  isSpaced?: boolean;
}

export type Layout = Record<FinanceFile['kind'], FileLayout>;

/** Text that is longer than `most` characters is cut. */
export const text = (
  heading: string,
  value: (row: Row) => string | null | undefined,
  most = Infinity,
): Column<Row> => ({
  heading,
  value: (row) =>
    Array.from(value(row) ?? '')
      .slice(0, most)
      .join('') || null,
});

export const amount = (heading: string, value: (row: Row) => Decimal): Column<Row> => ({
  heading,
  figure: true,
  value: (row) => money(value(row)),
});

export const blanks = (...headings: string[]): Column<Row>[] =>
  headings.map((heading) => ({ heading, value: () => null }));

export const dayFirst = (date: string): string => date.split('-').reverse().join('/');

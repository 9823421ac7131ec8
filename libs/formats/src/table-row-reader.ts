import type { ReadLine, ReadProblem, TableFormat } from '@preprocessor/contracts';
import { type ReadSummary, summarise } from './read-lines';
import { Reading } from './reading';
import { Refusal } from './refusal';
import { TableReader } from './table/table-reader';

export interface TableRowReader {
  /** A row gives a line, or errors, or neither where a rule of the format skips it. */
  read(cells: (string | null)[], row: number): { line: ReadLine | null; problems: ReadProblem[] };

  /** Call once, after the last row, for the problems that concern the rows as a whole. */
  finish(): { summary: ReadSummary; problems: ReadProblem[] };
}

/**
 * Maps rows that come from no file, such as a query's, by the rules that map a file's. Such rows
 * have a decimal point and no total row, unless the format says otherwise. Rows count from 1.
 */
export function tableRowReader(format: TableFormat, headings: string[]): TableRowReader {
  const reading = new Reading();
  let reader: TableReader | null = null;

  /** After a refusal, such as a missing column, no more rows are read. */
  const attempt = (step: () => void) => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reading.error(error.toProblem());
      reader = null;
    }
  };

  attempt(() => {
    const layout = { sample: [], header: { number: 0, cells: headings } };
    reader = new TableReader({ decimalMark: '.', totalRows: false, ...format }, layout, reading);
  });

  return {
    read(cells, row) {
      attempt(() => reader?.read({ number: row, cells: cells.map((cell) => cell ?? '') }));
      const { lines, problems } = reading.take();
      return { line: lines[0] ?? null, problems };
    },

    finish() {
      reader?.finish();
      reading.finish();
      return { summary: summarise(reading, format), problems: reading.take().problems };
    },
  };
}

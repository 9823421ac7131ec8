import type {
  DetectedSettings,
  FormatDefinition,
  ReadInvoice,
  ReadProblem,
} from '@preprocessor/contracts';
import type { FileSource } from './bytes/file-source';
import { type Contents, onlyOne, unpackAll } from './bytes/unpack';
import { WatchedSource } from './bytes/watched-source';
import { readFixedWidth } from './readers/read-fixed-width';
import { readNem } from './readers/read-nem';
import { readTableFile } from './readers/read-table-file';
import { readUbl } from './readers/read-ubl';
import { Reading } from './reading';
import type { SourceLine } from './source-line';
import type { LineSink } from './sums/coded-line';

export interface ReadPart {
  lines: SourceLine[];
  problems: ReadProblem[];
  /** How far into the source reading has got. It never goes down, and ends at the source's size. */
  bytesRead: number;
}

/** `rowsRead` is the rows that gave lines, the rows skipped and the rows with problems, added up. */
export interface ReadSummary {
  rowsRead: number;
  rowsSkipped: number;
  rowsWithProblems: number;
  currency: string | null;
  invoice: ReadInvoice;
  /** Those after the first, where the rows name several. */
  furtherInvoices: ReadInvoice[];
  /** The invoice's tax in a second currency. */
  restatedTax: Reading['restatedTax'];
  /** What rows of tax add up to, where the file has any. */
  taxInRows: string | null;
  /** Given by a Peppol invoice. */
  supplierAbn: string | null;
  /** The first and last day that meter data covers. */
  meterDays: Reading['meterDays'];
  amountsIncludeTax: boolean;
  detected: DetectedSettings;
}

function readContents(contents: Contents, format: FormatDefinition, reading: Reading) {
  switch (format.kind) {
    case 'table':
      return readTableFile(contents, format, reading);
    case 'fixed-width':
      return readFixedWidth(contents, format, reading);
    case 'nem':
      return readNem(contents, format, reading);
    case 'ubl':
      return readUbl(onlyOne(contents), format, reading);
  }
}

function reportIfEmpty(reading: Reading): void {
  if (reading.rowsKept > 0 || reading.hasErrors) return;

  const { rowsSkipped } = reading;
  const skipped = rowsSkipped > 0 ? ` Every row was skipped: check that the format suits it.` : '';
  reading.error({ code: 'no-lines', message: `The file has no lines.${skipped}` });
}

/**
 * Streams a file's lines and problems to `onPart`, and waits for it each time. Bad content gives
 * problems. Only an error from the source or from `onPart` is thrown.
 *
 * Given a `sink`, the lines go to that and the parts have none, which for delimited text is several
 * times as quick.
 */
export async function readLines(
  source: FileSource,
  format: FormatDefinition,
  onPart: (part: ReadPart) => void | Promise<void>,
  sink?: LineSink,
): Promise<ReadSummary> {
  const watched = new WatchedSource(source);
  let bytesRead = 0;
  const reading: Reading = new Reading(() => {
    bytesRead = Math.max(bytesRead, watched.position);
    return onPart({ ...reading.take(), bytesRead });
  }, sink);

  const refusal = await watched.refusalOf(async () => {
    const contents = await unpackAll(watched, format.entry);
    const [{ packing }] = contents;
    if (packing.length > 0) reading.detected.packing = packing;

    await readContents(contents, format, reading);
  });

  if (refusal) reading.error(refusal);
  reportIfEmpty(reading);
  reading.finish();
  await onPart({ ...reading.take(), bytesRead: source.size });

  return summarise(reading, format);
}

export function summarise(reading: Reading, format?: FormatDefinition): ReadSummary {
  const { rowsKept, rowsSkipped, rowsWithProblems } = reading;

  return {
    rowsRead: rowsKept + rowsSkipped + rowsWithProblems,
    rowsSkipped,
    rowsWithProblems,
    currency: reading.currency,
    invoice: reading.invoice,
    furtherInvoices: reading.furtherInvoices,
    restatedTax: reading.restatedTax,
    taxInRows: reading.taxInRows,
    supplierAbn: reading.supplierAbn,
    meterDays: reading.meterDays,
    amountsIncludeTax: Boolean(format && 'amountsIncludeTax' in format && format.amountsIncludeTax),
    detected: reading.detected,
  };
}

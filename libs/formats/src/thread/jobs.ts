import type { FormatDefinition, PartialFormat } from '@preprocessor/contracts';
import type { FileSource } from '../bytes/file-source';
import { proposeFormat } from '../guess/propose-format';
import { inspectFile } from '../inspect-file';
import { readLines, type ReadPart } from '../read-lines';
import { readTable } from '../read-table';

export type Job =
  | { name: 'inspect'; format: FormatDefinition | undefined }
  | { name: 'propose'; given: PartialFormat | undefined; known: ReadonlySet<string> | undefined }
  | { name: 'table'; sheet: string | undefined }
  | { name: 'lines'; format: FormatDefinition };

/** What the thread sends. All but the result are answered: a range with its bytes. */
export type FromThread<Result> =
  { range: [start: number, end: number] } | { part: ReadPart } | { result: Result };

export function runJob(job: Job, source: FileSource, onPart: (part: ReadPart) => Promise<void>) {
  switch (job.name) {
    case 'inspect':
      return inspectFile(source, job.format);
    case 'propose':
      return proposeFormat(source, job.given, job.known);
    case 'table':
      return readTable(source, job.sheet);
    case 'lines':
      return readLines(source, job.format, onPart);
  }
}

import type { PartialFormat } from '@preprocessor/contracts';
import { emptyProposal, type proposeFormat } from '../guess/propose-format';
import { type inspectFile, refusedInspection } from '../inspect-file';
import { type readLines, summarise } from '../read-lines';
import type { readTable, TextTable } from '../read-table';
import { Reading } from '../reading';
import { runOnThread } from './run-on-thread';

interface Readers {
  inspectFile: typeof inspectFile;
  proposeFormat: typeof proposeFormat;
  readTable: typeof readTable;
  readLines: typeof readLines;
}

/** The readers as a server calls them: no file can block its thread or exhaust its heap. */
export const onThread: Readers = {
  inspectFile: (source, format) =>
    runOnThread({ name: 'inspect', format }, source, (problem) => refusedInspection([problem])),

  proposeFormat: (source, given?: PartialFormat, known?: ReadonlySet<string>) =>
    runOnThread({ name: 'propose', given, known }, source, (problem) => ({
      ...emptyProposal(given ?? {}),
      problems: [problem],
    })),

  readTable: (source, sheet) =>
    runOnThread<TextTable>({ name: 'table', sheet }, source, (problem) => ({
      rows: [],
      problems: [problem],
      detected: {},
    })),

  readLines(source, format, onPart, sink) {
    const handedOn = new Reading();

    return runOnThread(
      { name: 'lines', format },
      source,
      async (problem) => {
        await onPart({ lines: [], problems: [problem], bytesRead: source.size });
        return summarise(handedOn);
      },
      {
        onPart(part) {
          handedOn.rowsKept += part.lines.length;
          if (!sink) return onPart(part);

          for (const line of part.lines) sink.add(sink.coder.code(line));
          return onPart({ ...part, lines: [] });
        },
      },
    );
  },
};

import type { NemFormat } from '@preprocessor/contracts';
import type { FileSource } from '../bytes/file-source';
import { type Content, unpackAll } from '../bytes/unpack';
import { WatchedSource } from '../bytes/watched-source';
import { feedRows } from '../readers/feed-rows';
import { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import type { MeterRecord } from './meter-record';
import { NemReader, type RecordTaker } from './nem-reader';
import { isNem } from './nem-record';

/** Reads the files of a zip as one, so the rows of each are numbered on from the last. */
export async function feedRecords(
  parts: Content[],
  format: NemFormat,
  reading: Reading,
  take: RecordTaker,
): Promise<void> {
  let rowsBefore = 0;

  for (const part of parts) {
    const table = await openTable(part, { encoding: format.encoding }, reading.detected, isNem);
    const name = parts.length > 1 ? part.name : undefined;
    const offset = rowsBefore;

    await feedRows(table, reading, () => {
      const reader = new NemReader(format, table.sample, reading, take, name);
      return {
        read: (row) => reader.read({ ...row, number: (rowsBefore = offset + row.number) }),
        finish: () => reader.finish(),
      };
    });
  }
}

/** Keeps no problems, since the reading that gives the lines reports them. */
class QuietReading extends Reading {
  override fail(): void {
    this.rowsWithProblems++;
  }
}

/** Hands over every record that can be read, whether or not another revises it. */
export const scanRecords = (
  parts: Content[],
  format: NemFormat,
  onRecord: (record: MeterRecord) => void,
): Promise<void> =>
  feedRecords(parts, format, new QuietReading(), (record) => {
    onRecord(record);
    return false;
  });

/** The same for a file that was imported, as far as it can be read. */
export async function readMeterRecords(
  source: FileSource,
  format: NemFormat,
  onRecord: (record: MeterRecord) => void,
): Promise<void> {
  const watched = new WatchedSource(source);
  await watched.refusalOf(async () =>
    scanRecords(await unpackAll(watched, format.entry), format, onRecord),
  );
}

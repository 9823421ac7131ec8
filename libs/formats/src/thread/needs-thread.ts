import type { FormatDefinition } from '@preprocessor/contracts';
import type { FileSource } from '../bytes/file-source';
import { unpackAll } from '../bytes/unpack';
import { WatchedSource } from '../bytes/watched-source';
import { isParquet } from '../parquet/parquet-file';

/**
 * Whether a file is best read on a thread, under its limits. XML and its like are held whole, and
 * damage can send Parquet's decoder round in circles. Plain text streams, and is quicker without.
 */
export async function needsThread(source: FileSource, format?: FormatDefinition): Promise<boolean> {
  if (format?.kind === 'ubl') return true;

  const watched = new WatchedSource(source);
  let isRisky = false;

  // The reader will meet any refusal again, and report it.
  await watched.refusalOf(async () => {
    const contents = await unpackAll(watched, format?.entry);
    isRisky = contents.some((content) => content.markup !== undefined || isParquet(content));
  });
  return isRisky;
}

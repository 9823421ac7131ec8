import { Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { type Entry, fromRandomAccessReader, RandomAccessReader, type ZipFile } from 'yauzl';
import { LIMITS } from '../limits';
import { overLimit, reasonOf, UnreadableFile } from '../unreadable-file';
import { BLOCK_BYTES, type Bytes, gather } from './blocks';
import { damaged, decompress } from './decompress';
import type { FileSource } from './file-source';

export interface ZipEntry {
  name: string;
  size: number;
  read(): Bytes;
}

const STORED = 0;
const DEFLATED = 8;

/** Serves the zip's directory, which is read a few bytes at a time, from one block in memory. */
class SourceReader extends RandomAccessReader {
  private block: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };

  constructor(private readonly source: FileSource) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.range(start, end), { objectMode: false });
  }

  private async *range(start: number, end: number): AsyncGenerator<Buffer> {
    let { block } = this;

    if (start < block.start || end > block.start + block.bytes.length) {
      const until = Math.min(this.source.size, Math.max(end, start + BLOCK_BYTES));
      if (start >= until) return;
      block = this.block = { start, bytes: await gather(this.source.read(start, until)) };
    }

    yield block.bytes.subarray(start - block.start, end - block.start);
  }
}

function openDirectory(source: FileSource): Promise<{ zip: ZipFile; entries: Entry[] }> {
  return new Promise((resolve, reject) => {
    const fail = (error: unknown) => reject(damaged('zip', reasonOf(error)));
    const options = { autoClose: false, lazyEntries: true };

    fromRandomAccessReader(new SourceReader(source), source.size, options, (error, zip) => {
      if (error) {
        fail(error);
        return;
      }
      if (zip.entryCount > LIMITS.zipEntries) {
        reject(
          overLimit('The zip', LIMITS.zipEntries, 'files', 'Unzip it, and add the bill alone.'),
        );
        return;
      }

      const entries: Entry[] = [];
      zip.on('error', fail);
      zip.on('end', () => resolve({ zip, entries }));
      zip.on('entry', (entry: Entry) => {
        entries.push(entry);
        zip.readEntry();
      });
      zip.readEntry();
    });
  });
}

function dataStart(zip: ZipFile, entry: Entry): Promise<number> {
  return new Promise((resolve, reject) => {
    zip.readLocalFileHeader(entry, { minimal: true }, (error, header) =>
      error ? reject(damaged('zip', error.message)) : resolve(header.fileDataStart),
    );
  });
}

async function* readEntry(source: FileSource, zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) {
    throw new UnreadableFile('unreadable-file', 'The zip file has a password. Unzip it first.');
  }
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new UnreadableFile(
      'unreadable-file',
      'The zip file is packed in a rare way. Unzip it first.',
    );
  }

  const start = await dataStart(zip, entry);
  const packed = source.read(start, start + entry.compressedSize);
  const bytes =
    entry.compressionMethod === STORED ? packed : decompress(packed, createInflateRaw, 'zip');

  let size = 0;
  let checksum = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    if (size > entry.uncompressedSize) throw damaged('zip', 'it holds more than it declares');

    checksum = crc32(chunk, checksum);
    yield chunk;
  }

  if (checksum !== entry.crc32) throw damaged('zip', 'its checksum is wrong');
}

/** The files in a zip. Reading one checks its size and its checksum. */
export async function listZip(source: FileSource): Promise<ZipEntry[]> {
  const { zip, entries } = await openDirectory(source);

  return entries
    .filter((entry) => !entry.fileName.endsWith('/'))
    .map((entry) => ({
      name: entry.fileName,
      size: entry.uncompressedSize,
      read: () => readEntry(source, zip, entry),
    }));
}

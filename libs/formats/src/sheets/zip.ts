import { PassThrough, Readable } from 'node:stream';
import { ZipFile } from 'yazl';

export interface ZippedFile {
  path: string;
  /** Called when the file's turn comes. */
  content: (() => AsyncIterable<Buffer | string>) | Buffer;
}

/** A zip holds local times, so a local date gives the same bytes in every time zone. */
const ENTRY = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };

/** Writes one file at a time, no faster than the zip is read. */
export function writeZip(files: ZippedFile[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  let inHand: Readable | undefined;

  for (const { path, content } of files) {
    if (Buffer.isBuffer(content)) zip.addBuffer(content, path, ENTRY);
    else {
      zip.addReadStreamLazy(path, ENTRY, (give) => {
        inHand = Readable.from(content(), { objectMode: false });
        inHand.on('error', (error) => output.destroy(error));
        give(null, inHand);
      });
    }
  }
  zip.end();

  return output.on('close', () => inHand?.destroy());
}

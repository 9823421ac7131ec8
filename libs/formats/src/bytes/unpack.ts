import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { LIMITS } from '../limits';
import { overLimit, UnreadableFile } from '../unreadable-file';
import { quote, quoteAll } from '../values/parsed';
import { atMost, BLOCK_BYTES, type Bytes, firstBlock, gather, tooLarge } from './blocks';
import { decompress } from './decompress';
import { bufferSource, type FileSource } from './file-source';
import { listZip, type ZipEntry } from './zip';

type Packing = 'zip' | 'gzip';

/** What is left of a file once any zip or gzip around it is taken off. */
export interface Content {
  isWorkbook: boolean;
  packing: Packing[];
  /** The first bytes, to tell things by. */
  head: Buffer;
  read(): Bytes;
}

const SIGNATURES = {
  zip: ['504b0304', '504b0506'],
  gzip: ['1f8b'],
  xls: ['d0cf11e0a1b11ae1'],
};

const begins = (head: Buffer, kind: keyof typeof SIGNATURES) =>
  SIGNATURES[kind].some((signature) => head.toString('hex', 0, 8).startsWith(signature));

/** What operating systems and suppliers put in a zip beside the data. */
const NOT_DATA =
  /(^|\/)(__MACOSX\/|\.[^/]*$|~\$|thumbs\.db$|desktop\.ini$|read_?me[^/]*$)|\.(pdf|png|jpe?g|gif|docx?|html?)$/i;

function chooseEntry(entries: ZipEntry[], pattern: string | undefined): ZipEntry {
  const names = quoteAll(entries.map(({ name }) => name));
  const data = entries.filter(({ name }) => !NOT_DATA.test(name));
  const [only, ...others] = data.filter(
    ({ name }) => pattern === undefined || name.toLowerCase().includes(pattern.toLowerCase()),
  );

  if (!only) {
    const wanted = pattern === undefined ? 'of data' : `with ${quote(pattern)} in its name`;
    const held = names || 'nothing';
    throw new UnreadableFile('unreadable-file', `The zip has no file ${wanted}. It holds ${held}.`);
  }
  if (others.length > 0) {
    throw new UnreadableFile(
      'ambiguous-entry',
      `The zip holds several files: ${names}. Unzip it and add each one, ` +
        'or set "entry" in the format to a part of the name that only one has.',
    );
  }
  return only;
}

/** The workbook's parser checks neither sizes nor checksums, so they are checked for it. */
async function checkWorkbookParts(parts: ZipEntry[]): Promise<void> {
  if (parts.reduce((size, part) => size + part.size, 0) > LIMITS.workbookUnpackedBytes) {
    throw tooLarge(
      'Unpacked, the workbook',
      'Save its sheet as CSV.',
    )(LIMITS.workbookUnpackedBytes);
  }
  for (const part of parts) await finished(Readable.from(part.read()).resume());
}

const packedTooTightly = () =>
  overLimit('Unpacked, the file', LIMITS.packingRatio, 'times its packed size', 'Unpack it first.');

/** Tells a file's kind by its content, and takes off each layer of packing. */
export async function unpack(source: FileSource, entryPattern?: string): Promise<Content> {
  if (source.size > LIMITS.fileBytes) throw tooLarge('The file')(LIMITS.fileBytes);

  const byRatio = Math.max(LIMITS.packingRatioFromBytes, source.size * LIMITS.packingRatio);
  const mostUnpacked = Math.min(LIMITS.unpackedBytes, byRatio);
  const overUnpacked =
    byRatio < LIMITS.unpackedBytes ? packedTooTightly : tooLarge('Unpacked, the file');

  const packing: Packing[] = [];
  let read = (): Bytes => source.read();
  let head = await firstBlock(source.read(0, Math.min(source.size, BLOCK_BYTES)));

  while (begins(head, 'zip') || begins(head, 'gzip')) {
    const readPacked = read;
    if (begins(head, 'gzip')) {
      const unpacked = () => decompress(readPacked(), createGunzip, 'gzip');
      read = () => atMost(unpacked(), mostUnpacked, overUnpacked);
      packing.push('gzip');
    } else {
      // A zip is read from its end, so one inside other packing has to be held in memory.
      const inner = atMost(
        readPacked(),
        LIMITS.workbookBytes,
        tooLarge('The zip or workbook inside this file', 'Unpack it first.'),
      );
      const zip = packing.length === 0 ? source : bufferSource(await gather(inner));
      const entries = await listZip(zip);

      if (entries.some(({ name }) => /^xl\/workbook\d*\.(xml|bin)$/i.test(name))) {
        await checkWorkbookParts(entries);
        return { isWorkbook: true, packing, head, read: () => zip.read() };
      }
      if (entries.some(({ name }) => name === 'content.xml' || name === '[Content_Types].xml')) {
        const message = 'This is an office document, but not an Excel workbook.';
        throw new UnreadableFile('unreadable-file', `${message} Save its table as XLSX or CSV.`);
      }

      const entry = chooseEntry(entries, packing.includes('zip') ? undefined : entryPattern);
      if (entry.size > mostUnpacked) throw overUnpacked(mostUnpacked);
      read = () => entry.read();
      packing.push('zip');
    }

    if (packing.length > LIMITS.packingDepth) {
      throw overLimit('The file', LIMITS.packingDepth, 'layers of packing', 'Unpack it first.');
    }

    head = await firstBlock(read());
  }

  return { isWorkbook: begins(head, 'xls'), packing, head, read };
}

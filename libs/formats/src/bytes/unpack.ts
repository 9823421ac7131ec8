import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { EVERY } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import { type MarkupKind, markupKind } from '../markup/markup-kind';
import { overLimit, UnreadableFile } from '../unreadable-file';
import { quote, quoteAll } from '../values/parsed';
import { atMost, BLOCK_BYTES, type Bytes, firstBlock, gather, tooLarge } from './blocks';
import { decompress } from './decompress';
import { bufferSource, type FileSource } from './file-source';
import { openDocumentPart } from './open-document-part';
import { listZip, type ZipEntry } from './zip';

type Packing = 'zip' | 'gzip';

/** What is left of a file once any zip or gzip around it is taken off. */
export interface Content {
  isWorkbook: boolean;
  /** The kind of a workbook that is written as text. */
  markup?: MarkupKind;
  packing: Packing[];
  /** Its name in the zip that it came from. */
  name?: string;
  /** The first bytes, to tell things by. */
  head: Buffer;
  read(): Bytes;
  /** To read by ranges, which only a file that was not packed can be. */
  source?: FileSource;
}

export type Contents = [Content, ...Content[]];

type Layer = Pick<Content, 'packing' | 'name' | 'read' | 'source'>;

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

function chooseEntries(entries: ZipEntry[], pattern: string | undefined): ZipEntry[] {
  const part = pattern === EVERY ? undefined : pattern;
  const chosen = entries.filter(
    ({ name }) => !NOT_DATA.test(name) && name.toLowerCase().includes(part?.toLowerCase() ?? ''),
  );
  if (chosen.length > 0)
    return chosen.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));

  const wanted = part === undefined ? 'of data' : `with ${quote(part)} in its name`;
  const held = quoteAll(entries.map(({ name }) => name)) || 'nothing';
  throw new UnreadableFile('unreadable-file', `The zip has no file ${wanted}. It holds ${held}.`);
}

export const OR_EVERY = `, or to "${EVERY}" to read them all`;

export const severalFiles = (contents: Content[], remedy = '') =>
  new UnreadableFile(
    'ambiguous-entry',
    `The zip holds several files: ${quoteAll(contents.map(({ name = '' }) => name))}. Unzip it and ` +
      `add each one, or set "entry" in the format to a part of the name that only one has${remedy}.`,
  );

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

/** Takes off each layer of packing. Its limits hold for all the files of a zip together. */
class Unpacker {
  private readonly mostUnpacked: number;
  private readonly overUnpacked: (limit: number) => UnreadableFile;
  private readonly used = { files: 0, declaredBytes: 0, heldBytes: 0 };

  constructor(
    private readonly source: FileSource,
    private readonly entryPattern: string | undefined,
  ) {
    const byRatio = Math.max(LIMITS.packingRatioFromBytes, source.size * LIMITS.packingRatio);
    this.mostUnpacked = Math.min(LIMITS.unpackedBytes, byRatio);
    this.overUnpacked =
      byRatio < LIMITS.unpackedBytes ? packedTooTightly : tooLarge('Unpacked, the file');
  }

  async open(layer: Layer): Promise<Content[]> {
    const { source } = this;
    const { packing, name } = layer;
    if (packing.length > LIMITS.packingDepth) {
      throw overLimit('The file', LIMITS.packingDepth, 'layers of packing', 'Unpack it first.');
    }

    const start =
      packing.length === 0 ? source.read(0, Math.min(source.size, BLOCK_BYTES)) : layer.read();
    const head = await firstBlock(start);
    if (begins(head, 'zip')) return this.openZip(layer, head);
    if (!begins(head, 'gzip')) {
      const markup = markupKind(head) ?? undefined;
      return [{ ...layer, head, markup, isWorkbook: markup !== undefined || begins(head, 'xls') }];
    }

    const unpacked = () => decompress(layer.read(), createGunzip, 'gzip');
    const read = () => atMost(unpacked(), this.mostUnpacked, this.overUnpacked);
    return this.open({ name, read, packing: [...packing, 'gzip'] });
  }

  private async openZip(layer: Layer, head: Buffer): Promise<Content[]> {
    const { packing } = layer;
    const zip = packing.length === 0 ? this.source : await this.hold(layer);
    const entries = await listZip(zip);

    if (entries.some(({ name }) => /^xl\/workbook\d*\.(xml|bin)$/i.test(name))) {
      await checkWorkbookParts(entries);
      return [{ ...layer, isWorkbook: true, head, read: () => zip.read() }];
    }

    const sheets = await openDocumentPart(entries);
    if (sheets) {
      const { name } = layer;
      const read = () => sheets.read();
      return [{ name, packing, head, read, isWorkbook: true, markup: 'open-document' }];
    }
    if (entries.some(({ name }) => name === 'content.xml' || name === '[Content_Types].xml')) {
      const message = 'This is an office document, but not a workbook.';
      throw new UnreadableFile('unreadable-file', `${message} Save its table as XLSX or CSV.`);
    }

    const contents: Content[] = [];
    const pattern = packing.includes('zip') ? undefined : this.entryPattern;
    for (const entry of chooseEntries(entries, pattern)) {
      this.count(entry);
      contents.push(
        ...(await this.open({
          name: entry.name,
          read: () => entry.read(),
          packing: [...packing, 'zip'],
        })),
      );
    }
    return contents;
  }

  private count({ size }: ZipEntry): void {
    if ((this.used.declaredBytes += size) > this.mostUnpacked)
      throw this.overUnpacked(this.mostUnpacked);
    if (++this.used.files > LIMITS.zipFilesRead) {
      throw overLimit(
        'The zip',
        LIMITS.zipFilesRead,
        'files of data',
        'Split it into smaller ones.',
      );
    }
  }

  /** A zip is read from its end, so one inside other packing has to be held in memory. */
  private async hold(layer: Layer): Promise<FileSource> {
    const refusal = () =>
      tooLarge('The zip or workbook inside this file', 'Unpack it first.')(LIMITS.workbookBytes);
    const bytes = await gather(
      atMost(layer.read(), LIMITS.workbookBytes - this.used.heldBytes, refusal),
    );

    this.used.heldBytes += bytes.length;
    return bufferSource(bytes);
  }
}

/** The files of data in a file, in order of name, each told by its content. Only a zip has several. */
export async function unpackAll(source: FileSource, entryPattern?: string): Promise<Contents> {
  if (source.size > LIMITS.fileBytes) throw tooLarge('The file')(LIMITS.fileBytes);

  const whole = { packing: [], source, read: () => source.read() };
  const [first, ...others] = await new Unpacker(source, entryPattern).open(whole);
  if (!first) throw new Error('Unpacking gave neither a file nor a refusal.');
  return [first, ...others];
}

/** For a reader that takes one file at a time. */
export function onlyOne(contents: Contents): Content {
  if (contents.length > 1) throw severalFiles(contents);
  return contents[0];
}

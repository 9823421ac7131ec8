import { isAscii, isUtf8 } from 'node:buffer';
import type { DetectedSettings, FormatEncoding } from '@preprocessor/contracts';
import iconv from 'iconv-lite';
import { UnreadableFile } from '../unreadable-file';
import { BLOCK_BYTES, inBlocks } from './blocks';
import { refuseEdi } from './refuse-edi';
import type { Content } from './unpack';

const START_CHARACTERS = 60_000;

const BYTE_ORDER_MARKS: [string, FormatEncoding][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** UTF-16 and UTF-32 show in a byte-order mark, or else in the zero bytes of Latin letters. */
function wideEncoding(head: Buffer): FormatEncoding | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  const sample = head.subarray(0, 512);
  const mostlyZero = (parity: number) =>
    sample.filter((byte, at) => at % 2 === parity && byte === 0).length > sample.length / 4;

  if (mostlyZero(0) === mostlyZero(1)) return undefined;
  return mostlyZero(1) ? 'utf-16le' : 'utf-16be';
}

/** Control characters, other than those that pad a file or separate its cells. */
const UNPRINTABLE = /[^\P{Cc}\s\0\cA\cZ]/gu;

function refuseUnlessText(start: string): void {
  refuseEdi(start.replace(/^\uFEFF+/, ''));

  const unprintable = start.match(UNPRINTABLE)?.length ?? 0;
  const isPdf = start.startsWith('%PDF-');
  if (!isPdf && unprintable <= Math.max(8, start.length / 50)) return;

  throw new UnreadableFile(
    'unreadable-file',
    `This is ${isPdf ? 'a PDF' : 'neither text nor a workbook'}. ` +
      'Expected CSV, XLSX, XLS, ODS, Parquet, fixed-width text or XML, alone or in a zip or gzip file.',
  );
}

/** Cuts blocks after a line end, so that no character is split. Each overwrites the one before. */
async function* wholeLines(content: Content): AsyncGenerator<Buffer> {
  let room = Buffer.alloc(0);
  let held = 0;

  for await (const block of inBlocks(content.read())) {
    if (held + block.length > room.length) room = Buffer.concat([room], 2 * (held + block.length));

    const bytes = room.subarray(0, held + block.copy(room, held));
    let cut = Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;

    // A line longer than a block is cut after an ASCII byte, which never splits a character.
    if (cut === 0 && bytes.length > BLOCK_BYTES) {
      cut = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    }

    yield bytes.subarray(0, cut);
    held = bytes.copy(room, 0, cut);
  }

  yield room.subarray(0, held);
}

const ACCENTS = /[\x80-\xFF]+/g;
const bytesOf = (run: string) => Buffer.from(run, 'latin1');

/** Windows-1252, unless most of the accents are UTF-8 and the others were pasted in among them. */
function decodeInvalidUtf8(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  const runs = text.match(ACCENTS) ?? [];
  const valid = new Set(runs.filter((run) => isUtf8(bytesOf(run))));
  const isMixed = runs.filter((run) => valid.has(run)).length * 2 >= runs.length;

  return isMixed
    ? text.replace(ACCENTS, (run) =>
        iconv.decode(bytesOf(run), valid.has(run) ? 'utf-8' : 'windows-1252'),
      )
    : iconv.decode(bytes, 'windows-1252');
}

/** Each block is judged alone, as a file's first accent may come a million rows in. */
async function* decodeUnmarked(content: Content, detected: DetectedSettings) {
  detected.encoding = 'utf-8';

  for await (const bytes of wholeLines(content)) {
    if (isUtf8(bytes)) {
      yield bytes.toString(isAscii(bytes) ? 'latin1' : 'utf-8');
    } else {
      detected.encoding = 'windows-1252';
      yield decodeInvalidUtf8(bytes);
    }
  }
}

async function* decodeAs(content: Content, encoding: string, detected: DetectedSettings) {
  detected.encoding = encoding;

  const decoder = iconv.getDecoder(encoding);
  for await (const block of inBlocks(content.read())) yield decoder.write(block);
  yield decoder.end() ?? '';
}

/** A file's text, in pieces. A byte-order mark overrules the encoding that is asked for. */
export async function* decode(
  content: Content,
  wanted: string | undefined,
  detected: DetectedSettings,
): AsyncGenerator<string> {
  const isMarkedUtf8 = content.head.toString('hex', 0, 3) === 'efbbbf';
  const encoding = isMarkedUtf8 ? undefined : (wideEncoding(content.head) ?? wanted);
  const pieces = encoding
    ? decodeAs(content, encoding, detected)
    : decodeUnmarked(content, detected);

  let started = false;
  for await (const piece of pieces) {
    if (piece === '') continue;
    if (!started) refuseUnlessText(piece);

    yield started ? piece : piece.replace(/^\uFEFF+/, '');
    started = true;
  }
}

/** The beginning of a file's text, to tell things by. */
export async function startOfText(content: Content, wanted: string | undefined): Promise<string> {
  let start = '';

  for await (const piece of decode(content, wanted, {})) {
    start += piece;
    if (start.length >= START_CHARACTERS) break;
  }
  return start.slice(0, START_CHARACTERS);
}

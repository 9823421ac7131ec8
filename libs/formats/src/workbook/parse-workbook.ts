import { Worker } from 'node:worker_threads';
import { atMost, gather, tooLarge } from '../bytes/blocks';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';
import { parseMarkup } from '../markup/parse-markup';
import { reasonOf, UnreadableFile } from '../unreadable-file';
import { quote } from '../values/parsed';
import { extractSheets, type RawWorkbook } from './extract-sheets';

// Given as source, the thread needs no file of its own, and runs the same bundled or not.
const THREAD_SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  parentPort.postMessage((${extractSheets.toString()})(require(workerData.parserPath), workerData.bytes));
`;

/** Damage can send the parser round in circles, and a small file should not be waited on for long. */
const secondsAllowed = (bytes: number) =>
  LIMITS.workbookSeconds + (LIMITS.workbookSecondsPerMb * bytes) / 2 ** 20;

const tooMuchWork = (limit: string) =>
  new UnreadableFile(
    'too-large',
    `Opening the workbook takes more than the limit of ${limit}, and it may be damaged. Save its sheet as CSV.`,
  );

/** The parser throws plain strings as well as errors. */
function refusalFor(error: unknown): UnreadableFile {
  const code =
    typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY')
    return tooMuchWork(`${LIMITS.workbookMemoryMb.toLocaleString('en-AU')} MB of memory`);

  const reason = reasonOf(error);
  return new UnreadableFile(
    'unreadable-file',
    /password|encrypt/i.test(reason)
      ? 'The workbook has a password. Save a copy without one.'
      : `The workbook is damaged, or is not a workbook: ${quote(reason)}.`,
  );
}

/** The parser does not stream and blocks for seconds, so it gets a thread. */
async function parseOnThread(content: Content): Promise<RawWorkbook> {
  const bytes = await gather(
    atMost(
      content.read(),
      LIMITS.workbookBytes,
      tooLarge('The workbook', 'Save its sheet as CSV.'),
    ),
  );

  const thread = new Worker(THREAD_SOURCE, {
    eval: true,
    workerData: { parserPath: require.resolve('@e965/xlsx'), bytes },
    resourceLimits: { maxOldGenerationSizeMb: LIMITS.workbookMemoryMb },
    // The parser remarks on odd files through the console, which is not ours to write to.
    stdout: true,
    stderr: true,
  });

  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<RawWorkbook>((resolve, reject) => {
      const seconds = Math.ceil(secondsAllowed(bytes.length));
      timer = setTimeout(() => reject(tooMuchWork(`${seconds} seconds`)), seconds * 1000);
      thread.once('message', resolve);
      thread.once('error', (error) => reject(refusalFor(error)));
    });
  } finally {
    clearTimeout(timer);
    await thread.terminate();
  }
}

const parsed = new WeakMap<Content, { encoding?: string; workbook: Promise<RawWorkbook> }>();

/** A file is parsed once for all its sheets. Only a web page can need to be told its encoding. */
export function parseWorkbook(content: Content, wanted?: string): Promise<RawWorkbook> {
  const { markup } = content;
  const encoding = markup && wanted;
  const known = parsed.get(content);
  if (known && known.encoding === encoding) return known.workbook;

  const workbook = markup ? parseMarkup(content, markup, encoding) : parseOnThread(content);
  parsed.set(content, { encoding, workbook });
  return workbook;
}

import { counted } from '@preprocessor/billing';
import type { FileDropSource } from '@preprocessor/contracts';
import type { BatchTypeRow, Spool } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import { compareText, patternFor } from '@preprocessor/pricing';
import picomatch from 'picomatch';
import { within } from './calling-off';
import type { DroppedFile, FileDrop, ListedFile, OpenDrop } from './file-drop';
import { openFolder } from './folder';
import { hasSettled, versionOf } from './settling';
import { openSftp } from './sftp/open-sftp';
import { misconfigured, secretOf, type SourceCall, unreachable } from './source';

type SourceOf<Kind> = Extract<FileDropSource, { kind: Kind }>;

const DROPS: { [Kind in FileDropSource['kind']]: OpenDrop<SourceOf<Kind>> } = {
  folder: openFolder,
  sftp: openSftp,
};

const opener = <Kind extends FileDropSource['kind']>(kind: Kind): OpenDrop<SourceOf<Kind>> =>
  DROPS[kind];

/** The names that programs give a file while they are still sending it. */
const PARTIAL = /\.(part|partial|filepart|tmp|crdownload)$/i;

const PATIENCE_SECONDS = 30;

export interface Look {
  /** The files that match the period's pattern, as they are now. */
  list(): Promise<(DroppedFile & { ready: boolean })[]>;
  /** False if the file changed while it was being sent. */
  download(file: DroppedFile, spool: Spool): Promise<boolean>;
}

export async function lookInDrop<Result>(
  call: SourceCall,
  type: BatchTypeRow,
  source: FileDropSource,
  period: string,
  use: (look: Look) => Promise<Result>,
  patienceSeconds = PATIENCE_SECONDS,
): Promise<Result> {
  const matches = picomatch(patternFor(source.pattern, period), {
    nocase: true,
    noext: true,
    nonegate: true,
  });
  const ended = new AbortController();
  const signal = AbortSignal.any([call.signal, ended.signal]);
  const answer = <Answer>(asked: Promise<Answer>) =>
    within(patienceSeconds, signal, asked, 'The file drop did not answer');

  async function list(drop: FileDrop) {
    return (await answer(drop.list()))
      .filter(({ name, size }) => matches(name) && !PARTIAL.test(name) && size !== 0)
      .map(requireSize)
      .map((file) => ({ ...file, ready: hasSettled(type.code, file, source.settleSeconds) }))
      .sort((a, b) => compareText(a.name, b.name));
  }

  async function download(drop: FileDrop, file: DroppedFile, spool: Spool) {
    const parts = drop.read(file)[Symbol.asyncIterator]();

    for (let part = await answer(parts.next()); !part.done; part = await answer(parts.next())) {
      if (Math.max(file.size, spool.size) > LIMITS.fileBytes) {
        throw misconfigured(`${file.name} is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
      }
      await spool.append(part.value);
    }
    if (spool.size === file.size) return true;

    const now = (await list(drop)).find(({ name }) => name === file.name);
    if (!now || versionOf(now) !== versionOf(file)) return false;

    throw unreachable(
      `The file drop lists ${file.name} as ${counted(file.size, 'byte')}, but sent ${spool.size < file.size ? 'less' : 'more'}.`,
    );
  }

  try {
    const drop = await answer(
      opener(source.kind)(source, { ...call, signal, secret: secretOf(type, call) }),
    );
    return await use({
      list: () => list(drop),
      download: (file, spool) => download(drop, file, spool),
    });
  } finally {
    ended.abort();
  }
}

function requireSize({ size, ...file }: ListedFile): DroppedFile {
  if (size !== null) return { ...file, size };

  throw misconfigured(
    `The server gives no size for ${file.name}, so a whole file cannot be told from part of one. Upload the file instead.`,
  );
}

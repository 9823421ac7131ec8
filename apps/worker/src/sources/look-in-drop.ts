import type { FileDropSource } from '@preprocessor/contracts';
import type { BatchTypeRow, Spool } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import { compareText, patternFor } from '@preprocessor/pricing';
import picomatch from 'picomatch';
import type { DroppedFile, FileDrop, OpenDrop } from './file-drop';
import { openFolder } from './folder';
import { openSftp } from './sftp';
import { misconfigured, secretOf, type SourceSettings } from './source';

type SourceOf<Kind> = Extract<FileDropSource, { kind: Kind }>;

const DROPS: { [Kind in FileDropSource['kind']]: OpenDrop<SourceOf<Kind>> } = {
  folder: openFolder,
  sftp: openSftp,
};

const opener = <Kind extends FileDropSource['kind']>(kind: Kind): OpenDrop<SourceOf<Kind>> =>
  DROPS[kind];

/** The names that programs give a file while they are still sending it. */
const PARTIAL = /\.(part|partial|filepart|tmp|crdownload)$/i;

export interface Look {
  /** The files that match the period's pattern, as they are now. */
  list(): Promise<(DroppedFile & { ready: boolean })[]>;
  download(file: DroppedFile, spool: Spool): Promise<void>;
}

export async function lookInDrop<Result>(
  settings: SourceSettings,
  type: BatchTypeRow,
  source: FileDropSource,
  period: string,
  use: (look: Look) => Promise<Result>,
): Promise<Result> {
  const matches = picomatch(patternFor(source.pattern, period), {
    nocase: true,
    noext: true,
    nonegate: true,
  });
  const drop = await opener(source.kind)(source, { ...settings, secret: secretOf(type, settings) });

  async function list() {
    const settledBy = Date.now() - source.settleSeconds * 1000;
    const isSettled = ({ modifiedMs }: DroppedFile) =>
      source.settleSeconds === 0 || modifiedMs <= settledBy;

    return (await drop.list())
      .filter(({ name, size }) => matches(name) && !PARTIAL.test(name) && size > 0)
      .map((file) => ({ ...file, ready: isSettled(file) }))
      .sort((a, b) => compareText(a.name, b.name));
  }

  try {
    return await use({ list, download: (file, spool) => download(drop, file, spool) });
  } finally {
    drop.close();
  }
}

async function download(drop: FileDrop, { name, size }: DroppedFile, spool: Spool) {
  for await (const bytes of drop.read(name)) {
    if (Math.max(size, spool.size) > LIMITS.fileBytes) {
      throw misconfigured(`${name} is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    }
    await spool.append(bytes);
  }
}

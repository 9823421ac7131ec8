import { constants } from 'node:fs';
import { posix } from 'node:path';
import { promisify } from 'node:util';
import type { SftpSource } from '@preprocessor/contracts';
import { inAdvance } from '@preprocessor/database';
import type { FileEntry, SFTPWrapper } from 'ssh2';
import type { ListedFile, OpenDrop } from '../file-drop';
import { plainly, unreachable } from '../source';
import { connectToSftp, SERVER } from './connect';

/** Every server takes a read of this size in one packet. */
const READ_BYTES = 30 * 1024;

/** Each read is a round trip, so many are kept under way: about 2 MB. */
const READS_AT_ONCE = 64;

/** Each of a file's attributes is optional in SFTP. */
type Attributes = Partial<FileEntry['attrs']>;

export const openSftp: OpenDrop<SftpSource> = async (source, { secret, signal }) => {
  const { client, lost } = await connectToSftp(source, secret, signal);
  const folder = source.folder || '.';

  const ask = <Answer>(what: string, answer: Promise<Answer>) =>
    Promise.race([answer, lost]).catch((error: unknown) => {
      throw unreachable(`${SERVER} could not ${what}: ${plainly(error)}.`);
    });
  const sftp = await ask('start SFTP', promisify(client.sftp.bind(client))());

  return {
    list: () => ask(`list "${folder}"`, listFiles(sftp, folder)),

    async *read({ name, size }) {
      const what = `send ${name}`;
      const handle = await ask(
        what,
        promisify<string, 'r', Buffer>(sftp.open.bind(sftp))(posix.join(folder, name), 'r'),
      );

      // One byte more than was listed shows whether the file has grown since.
      const parts = inAdvance(
        0,
        Math.ceil((size + 1) / READ_BYTES),
        (at) => readPart(sftp, handle, at * READ_BYTES),
        READS_AT_ONCE,
      );
      for (
        let part = await ask(what, parts.next());
        !part.done;
        part = await ask(what, parts.next())
      )
        yield part.value;

      await ask(what, promisify(sftp.close.bind(sftp))(handle));
    },
  };
};

async function listFiles(sftp: SFTPWrapper, folder: string): Promise<ListedFile[]> {
  const entries = await promisify(sftp.readdir.bind(sftp))(folder);

  const files = await Promise.all(
    entries.map(async ({ filename: name, longname, attrs }) => {
      const listed: Attributes = attrs;
      const isWhole = typeIn(listed) !== 0 && listed.size !== undefined && Boolean(listed.mtime);
      const asked: Attributes = isWhole
        ? {}
        : await promisify(sftp.lstat.bind(sftp))(posix.join(folder, name)).catch(() => ({}));

      const type = typeIn(listed) || typeIn(asked);
      const isFile = type === 0 ? !/^[dl][-r][-w]/.test(longname) : type === constants.S_IFREG;
      const seconds = listed.mtime || asked.mtime;

      return isFile
        ? {
            name,
            size: listed.size ?? asked.size ?? null,
            modifiedMs: seconds ? seconds * 1000 : null,
          }
        : [];
    }),
  );
  return files.flat();
}

const typeIn = ({ mode = 0 }: Attributes) => mode & constants.S_IFMT;

/** A server may answer with less than was asked for. Only the file's end gives nothing. */
async function readPart(sftp: SFTPWrapper, handle: Buffer, position: number): Promise<Buffer> {
  const part = Buffer.allocUnsafe(READ_BYTES);
  let filled = 0;

  for (let got = -1; got !== 0 && filled < READ_BYTES; filled += got) {
    got = await promisify(sftp.read.bind(sftp))(
      handle,
      part,
      filled,
      READ_BYTES - filled,
      position + filled,
    );
  }
  return part.subarray(0, filled);
}

import { posix } from 'node:path';
import { promisify } from 'node:util';
import type { SftpFolder } from '@preprocessor/contracts';
import { reportProgress } from '@preprocessor/database';
import { utils } from 'ssh2';
import { within } from '../sources/calling-off';
import { connectToSftp, SERVER } from '../sources/sftp/connect';
import { plainly, unreachable } from '../sources/source';
import { outcomeUnknown } from './at-most-once';
import type { OutTray } from './out-tray';

/** Every server takes a write of this size in one packet. */
const WRITE_BYTES = 30 * 1024;

const PATIENCE_SECONDS = 30;

/** The status that the server answered with. Undefined if it gave no answer. */
const statusOf = (error: unknown) =>
  error instanceof Error && 'code' in error && typeof error.code === 'number'
    ? error.code
    : undefined;

/** The connection closes when the signal aborts. */
export async function openSftpTray(
  destination: SftpFolder,
  secret: string,
  signal: AbortSignal,
): Promise<OutTray> {
  const { client, lost } = await connectToSftp(destination, secret, signal);
  const folder = destination.folder || '.';
  const at = (name: string) => posix.join(folder, name);

  const answer = <Answer>(asked: Promise<Answer>) =>
    within(PATIENCE_SECONDS, signal, Promise.race([asked, lost]), 'it did not answer');
  const failed =
    (what: string) =>
    (error: unknown): never => {
      throw unreachable(`${SERVER} could not ${what}: ${plainly(error)}.`);
    };
  const sftp = await answer(promisify(client.sftp.bind(client))()).catch(failed('start SFTP'));

  return {
    has: (name) =>
      answer(promisify(sftp.lstat.bind(sftp))(at(name))).then(
        () => true,
        (error: unknown) =>
          statusOf(error) !== utils.sftp.STATUS_CODE.NO_SUCH_FILE &&
          failed(`look in "${folder}"`)(error),
      ),

    async write(name, content) {
      const ask = <Answer>(asked: Promise<Answer>) =>
        answer(asked).catch(failed(`take a file in "${folder}"`));
      const write = promisify(sftp.write.bind(sftp));
      const handle = await ask(
        promisify<string, 'wx', Buffer>(sftp.open.bind(sftp))(at(name), 'wx'),
      );
      let position = 0;

      // Each write is a round trip, so those of one chunk are all under way at once.
      for await (const chunk of content) {
        const writes = [];
        for (let from = 0; from < chunk.length; from += WRITE_BYTES)
          writes.push(
            write(handle, chunk, from, Math.min(WRITE_BYTES, chunk.length - from), position + from),
          );

        await ask(Promise.all(writes));
        position += chunk.length;
        reportProgress();
      }
      await ask(promisify(sftp.close.bind(sftp))(handle));
    },

    // By SFTP's rules, this fails where the name is taken.
    rename: (from, to) =>
      answer(promisify(sftp.rename.bind(sftp))(at(from), at(to))).catch((error: unknown) => {
        if (statusOf(error) !== undefined) failed('rename a file')(error);
        throw outcomeUnknown(
          `${SERVER} did not say whether it gave the file its name: ${plainly(error)}.`,
        );
      }),

    discard: (name) => answer(promisify(sftp.unlink.bind(sftp))(at(name))).catch(() => undefined),
  };
}

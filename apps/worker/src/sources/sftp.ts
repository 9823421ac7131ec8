import type { SftpSource } from '@preprocessor/contracts';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { posix } from 'node:path';
import { addAbortSignal } from 'node:stream';
import { promisify } from 'node:util';
import { Client } from 'ssh2';
import type { OpenDrop } from './file-drop';
import { misconfigured, plainly, unreachable } from './source';

const PATIENCE_MS = 10_000;

/** As `ssh-keygen -l` prints it. */
const fingerprintOf = (key: Buffer) =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

export const openSftp: OpenDrop<SftpSource> = async (source, { secret }) => {
  const server = `The SFTP server at ${source.host}:${source.port}`;
  const client = await connect(source, secret, server);

  const lost = new AbortController();
  client.on('close', () => lost.abort());

  const failed =
    (what: string) =>
    (error: unknown): never => {
      client.destroy();
      throw unreachable(`${server} could not ${what}: ${plainly(error)}.`);
    };
  const sftp = await promisify(client.sftp.bind(client))().catch(failed('start SFTP'));
  const folder = source.folder || '.';

  return {
    async list() {
      const entries = await promisify(sftp.readdir.bind(sftp))(folder).catch(
        failed(`list "${folder}"`),
      );
      return entries
        .filter(({ attrs }) => attrs.isFile())
        .map(({ filename, attrs }) => ({
          name: filename,
          size: attrs.size,
          modifiedMs: attrs.mtime * 1000,
        }));
    },

    async *read(name) {
      try {
        yield* addAbortSignal(lost.signal, sftp.createReadStream(posix.join(folder, name)));
      } catch (error) {
        failed(`send ${name}`)(error);
      }
    },

    close: () => client.end(),
  };
};

async function connect({ host, port, user, hostKey }: SftpSource, secret: string, server: string) {
  const client = new Client().on('error', () => undefined);
  const offered: string[] = [];

  try {
    client.connect({
      host,
      port,
      username: user,
      readyTimeout: PATIENCE_MS,
      keepaliveInterval: PATIENCE_MS,
      ...(secret.includes('PRIVATE KEY-----') ? { privateKey: secret } : { password: secret }),
      // This runs before any password or key is used.
      hostVerifier: (key: Buffer) =>
        offered.push(fingerprintOf(key)) > 0 && offered.at(-1) === hostKey,
    });
  } catch {
    throw misconfigured('The private key cannot be read. It must not have a passphrase.');
  }

  try {
    await once(client, 'ready');
    return client;
  } catch (error) {
    client.destroy();

    const [key] = offered;
    if (key !== undefined && key !== hostKey) {
      const fault = hostKey ? 'which is not the one pinned' : 'and none is pinned yet';
      throw misconfigured(
        `${server} offered the host key ${key}, ${fault}. Check it with the server's owner before you pin it.`,
        key,
      );
    }
    if (error instanceof Error && 'level' in error && error.level === 'client-authentication') {
      throw misconfigured(`${server} refused the password or key of ${user}.`);
    }
    throw unreachable(`${server} cannot be reached: ${plainly(error)}.`);
  }
}

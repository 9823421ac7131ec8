import { createHash } from 'node:crypto';
import type { SftpFolder } from '@preprocessor/contracts';
import { Client } from 'ssh2';
import { misconfigured, plainly, unreachable } from '../source';
import { credentialsOf } from './credentials';

const PATIENCE_MS = 10_000;

/** As `ssh-keygen -l` prints it. */
const fingerprintOf = (key: Buffer) =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

/** Keyers read these failures, so they do not name the host. */
export const SERVER = 'The SFTP server';

/** Signs in, and hangs up when the signal aborts. `lost` rejects once the connection has closed. */
export async function connectToSftp(source: SftpFolder, secret: string, signal: AbortSignal) {
  const { host, port, user, hostKey } = source;
  const credentials = credentialsOf(secret);
  const client = new Client();
  let offered: string | undefined;

  // A server that hangs up early raises no error, and leaves every request unanswered.
  const lost = new Promise<never>((_, reject) => {
    client.on('error', reject).on('close', () => reject(new Error('it closed the connection')));
  });
  signal.addEventListener('abort', () => client.end().destroy());

  client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) => {
    answer(prompts.map(({ echo }) => (echo ? user : secret)));
  });
  client.connect({
    host,
    port,
    username: user,
    readyTimeout: PATIENCE_MS,
    keepaliveInterval: PATIENCE_MS,
    ...credentials,
    tryKeyboard: 'password' in credentials,
    // This runs before any password or key is used.
    hostVerifier: (key: Buffer) => (offered = fingerprintOf(key)) === hostKey,
  });

  try {
    await Promise.race([new Promise<void>((resolve) => client.once('ready', resolve)), lost]);
    return { client, lost };
  } catch (error) {
    throw refusalOf(source, error, offered);
  }
}

function refusalOf(source: SftpFolder, error: unknown, offered: string | undefined) {
  if (offered !== undefined && offered !== source.hostKey) {
    const fault = source.hostKey ? 'which is not the one pinned' : 'and none is pinned yet';
    return misconfigured(
      `${SERVER} offered the host key ${offered}, ${fault}. Check it with the server's owner before you pin it.`,
      offered,
    );
  }
  if (error instanceof Error && 'level' in error && error.level === 'client-authentication') {
    return misconfigured(`${SERVER} refused the password or key of ${source.user}.`);
  }
  return unreachable(`${SERVER} cannot be reached: ${plainly(error)}.`);
}

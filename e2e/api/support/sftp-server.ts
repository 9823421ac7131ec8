import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server, utils } from 'ssh2';

const { STATUS_CODE } = utils.sftp;
const REGULAR_FILE = 0o100644;

interface Habits {
  /** Asks for the password as a prompt, and takes it no other way. */
  prompts?: boolean;
  /** Lists files with a size, and neither type nor time. */
  terse?: boolean;
  /** Lists files with no size. */
  sizeless?: boolean;
  /** Lists every file with this size, whatever it holds. */
  listedSize?: number;
  /** Never answers a request for a listing. */
  stalls?: boolean;
  /** Renames a file, and hangs up before it answers. */
  hangsUpOnRename?: boolean;
}

/** A real SFTP server on loopback, with one folder of files that it holds in memory. */
export async function startSftpServer(
  password: string,
  files: Record<string, string>,
  habits: Habits = {},
) {
  const seen = { connections: 0, readsAtOnce: 0, written: [] };
  const key = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const clientKey = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const passwordsTried: string[] = [];

  const server = new Server({ hostKeys: [key.private] }, (client) => {
    client.on('error', () => undefined);
    seen.connections += 1;
    client.on('close', () => (seen.connections -= 1));

    client.on('authentication', (context) => {
      if (habits.prompts) {
        if (context.method !== 'keyboard-interactive')
          return context.reject(['keyboard-interactive']);
        return context.prompt([{ prompt: 'Password: ', echo: false }], ([answer]) =>
          answer === password ? context.accept() : context.reject(),
        );
      }

      if (context.method === 'password') passwordsTried.push(context.password);
      const signed =
        context.method === 'publickey' &&
        (!context.signature ||
          utils.parseKey(clientKey.public).verify(context.blob, context.signature) === true);
      if (signed || context.password === password) context.accept();
      else context.reject(['password', 'publickey']);
    });
    client.on('session', (accept) =>
      accept().on('sftp', (acceptSftp) => {
        const sftp = acceptSftp();
        serve(sftp, files, habits, seen);
        takeFiles(sftp, files, seen, () => habits.hangsUpOnRename && client.end());
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const digest = createHash('sha256').update(key.public.split(' ')[1], 'base64').digest('base64');
  return {
    port: server.address().port,
    hostKey: `SHA256:${digest.replace('=', '')}`,
    passwordsTried,
    seen,
    privateKey: clientKey.private,
    stop: () => server.close(),
  };
}

function serve(sftp, files, { terse, sizeless, listedSize, stalls }: Habits, seen) {
  let listed = false;
  let reading = 0;

  sftp.on('OPENDIR', (id) => {
    listed = false;
    if (!stalls) sftp.handle(id, Buffer.from('folder'));
  });
  sftp.on('READDIR', (id) => {
    if (listed) return sftp.status(id, STATUS_CODE.EOF);
    listed = true;

    const attrsOf = (name) => ({
      ...(!sizeless && { size: listedSize ?? files[name].length }),
      ...(!terse && { mode: REGULAR_FILE, atime: 1, mtime: 1 }),
    });
    sftp.name(
      id,
      Object.keys(files).map((name) => ({ filename: name, longname: name, attrs: attrsOf(name) })),
    );
  });
  sftp.on('OPEN', (id, path) => sftp.handle(id, Buffer.from(path.split('/').at(-1))));
  sftp.on('READ', async (id, handle, offset, length) => {
    seen.readsAtOnce = Math.max(seen.readsAtOnce, ++reading);
    await sleep(20);
    reading -= 1;

    // A server may give less than was asked for.
    const bytes = Buffer.from(files[`${handle}`]).subarray(
      offset,
      offset + Math.min(length, 20_000),
    );
    return bytes.length > 0 ? sftp.data(id, bytes) : sftp.status(id, STATUS_CODE.EOF);
  });
  sftp.on('CLOSE', (id) => sftp.status(id, STATUS_CODE.OK));
}

/** Its rename replaces any file of that name, as some servers' does. */
function takeFiles(sftp, files, seen, hangsUp) {
  const nameIn = (path: string) => path.split('/').at(-1);

  sftp.on('LSTAT', (id, path) =>
    nameIn(path) in files ? sftp.attrs(id, {}) : sftp.status(id, STATUS_CODE.NO_SUCH_FILE),
  );
  sftp.on('WRITE', (id, handle, offset, bytes) => {
    seen.written.push(`${handle}`);
    const before = Buffer.from(files[`${handle}`] ?? '').subarray(0, offset);
    files[`${handle}`] = `${Buffer.concat([before, bytes])}`;
    sftp.status(id, STATUS_CODE.OK);
  });
  sftp.on('RENAME', (id, from, to) => {
    files[nameIn(to)] = files[nameIn(from)];
    Reflect.deleteProperty(files, nameIn(from));
    if (!hangsUp()) sftp.status(id, STATUS_CODE.OK);
  });
  sftp.on('REMOVE', (id, path) => {
    Reflect.deleteProperty(files, nameIn(path));
    sftp.status(id, STATUS_CODE.OK);
  });
}

/** An ECDSA key that sshpk has read, laid out as PuTTY saves one with no passphrase. */
export function asPuttyKey(key): string {
  const secret = Buffer.concat([Buffer.alloc(key.part.d.data[0] & 0x80 ? 1 : 0), key.part.d.data]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(secret.length);

  const section = (name: string, bytes: Buffer) => {
    const lines = bytes.toString('base64').match(/.{1,64}/g);
    return [`${name}-Lines: ${lines.length}`, ...lines];
  };
  return [
    'PuTTY-User-Key-File-3: ecdsa-sha2-nistp256',
    'Encryption: none',
    'Comment: billing',
    ...section('Public', key.toPublic().toBuffer('rfc4253')),
    ...section('Private', Buffer.concat([length, secret])),
    `Private-MAC: ${'0'.repeat(64)}`,
    '',
  ].join('\r\n');
}

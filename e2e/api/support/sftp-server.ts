import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { Server, utils } from 'ssh2';

const { STATUS_CODE } = utils.sftp;
const REGULAR_FILE = 0o100644;

/** A real SFTP server on loopback, with one folder of files that it holds in memory. */
export async function startSftpServer(password: string, files: Record<string, string>) {
  const key = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const clientKey = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const passwordsTried: string[] = [];

  const server = new Server({ hostKeys: [key.private] }, (client) => {
    client.on('error', () => undefined);
    client.on('authentication', (context) => {
      if (context.method === 'password') passwordsTried.push(context.password);
      const signed =
        context.method === 'publickey' &&
        (!context.signature ||
          utils.parseKey(clientKey.public).verify(context.blob, context.signature) === true);
      if (signed || context.password === password) context.accept();
      else context.reject(['password', 'publickey']);
    });
    client.on('session', (accept) =>
      accept().on('sftp', (acceptSftp) => serve(acceptSftp(), files)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const digest = createHash('sha256').update(key.public.split(' ')[1], 'base64').digest('base64');
  return {
    port: server.address().port,
    hostKey: `SHA256:${digest.replace('=', '')}`,
    passwordsTried,
    privateKey: clientKey.private,
    stop: () => server.close(),
  };
}

function serve(sftp, files) {
  let listed = false;

  sftp.on('OPENDIR', (id) => {
    listed = false;
    sftp.handle(id, Buffer.from('folder'));
  });
  sftp.on('READDIR', (id) => {
    if (listed) return sftp.status(id, STATUS_CODE.EOF);
    listed = true;

    const attrsOf = (name) => ({
      mode: REGULAR_FILE,
      size: files[name].length,
      atime: 1,
      mtime: 1,
    });
    sftp.name(
      id,
      Object.keys(files).map((name) => ({ filename: name, longname: name, attrs: attrsOf(name) })),
    );
  });
  sftp.on('OPEN', (id, path) => sftp.handle(id, Buffer.from(path.split('/').at(-1))));
  sftp.on('READ', (id, handle, offset, length) => {
    const bytes = Buffer.from(files[`${handle}`]).subarray(offset, offset + length);
    return bytes.length > 0 ? sftp.data(id, bytes) : sftp.status(id, STATUS_CODE.EOF);
  });
  sftp.on('CLOSE', (id) => sftp.status(id, STATUS_CODE.OK));
}

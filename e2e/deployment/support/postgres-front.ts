import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { TLSSocket } from 'node:tls';

const SSL_REQUEST = 80877103;

/** Stands before a real Postgres on loopback, to offer TLS and to lose packets in silence. */
export async function startPostgresFront(databaseUrl: string, { cert, key }) {
  const { hostname, port } = new URL(databaseUrl);
  const identity = { isServer: true, cert: readFileSync(cert), key: readFileSync(key) };
  const links = [];

  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    socket.once('data', (first) => {
      const encrypted = first.readInt32BE(4) === SSL_REQUEST;
      const back = connect(Number(port), hostname);
      if (encrypted) socket.write('S');
      else back.write(first);

      const front = encrypted ? new TLSSocket(socket, identity) : socket;
      front.on('error', () => back.destroy()).on('close', () => back.destroy());
      back.on('error', () => front.destroy());
      front.pipe(back).pipe(front);
      links.push({ front, back, encrypted });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: server.address().port,
    lastWasEncrypted: () => links.at(-1).encrypted,
    /** Connections so far stay open, and hear nothing more. */
    goSilent() {
      for (const { front, back } of links) back.unpipe(front);
    },
    async stop() {
      for (const { front } of links) front.destroy();
      await once(server.close(), 'close');
    },
  };
}

import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';

/** A server on loopback that does with each connection whatever it is told. */
export async function startTcpServer(handle: (socket: Socket, count: number) => void) {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => undefined));
    handle(socket, sockets.size);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: server.address().port,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

export const hangUpAfterBanner = (socket: Socket) => socket.resume().end('SSH-2.0-Leaving\r\n');

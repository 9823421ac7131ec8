import { connect } from 'node:net';
import { hangUpAfterBanner, startTcpServer } from '../api/support/tcp-server';

/** A database that is silent on every fourth call, and an SFTP server that never gets past its banner. */
export async function startStallingSources(databaseUrl: string) {
  const { hostname, port } = new URL(databaseUrl);

  const database = await startTcpServer((socket, count) => {
    if (count % 4 === 2) return;

    const real = connect(Number(port), hostname).on('error', () => socket.destroy());
    socket
      .on('close', () => real.destroy())
      .pipe(real)
      .pipe(socket);
  });
  const sftp = await startTcpServer((socket, count) =>
    count % 2 === 0 ? hangUpAfterBanner(socket) : socket.resume().write('SSH-2.0-Silent\r\n'),
  );

  return { database, sftp, stop: () => [database, sftp].forEach((server) => server.stop()) };
}

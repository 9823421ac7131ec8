import { once } from 'node:events';
import { createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export const isLoopback = ({ hostname }: URL): boolean =>
  ['localhost', LOOPBACK, '[::1]'].includes(hostname);

/** Listens for a moment to prove that the port can be had. Port 0 gives any free one. */
export async function probePort(port: number, host = LOOPBACK): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');

  const address = server.address();
  await once(server.close(), 'close');

  return typeof address === 'object' && address !== null ? address.port : port;
}

/** Fails with a message that names the port and the `setting` that changes it. */
export async function requireFreePort(port: number, host: string, setting: string): Promise<void> {
  try {
    await probePort(port, host);
  } catch (cause) {
    if (cause instanceof Error && 'code' in cause && cause.code === 'EADDRINUSE') {
      const message = `Port ${port} is taken on ${host}. Free it, or choose another with ${setting}.`;
      throw new Error(message, { cause });
    }

    throw new Error(`Cannot listen on ${host}, port ${port}. Check HOST and ${setting}.`, {
      cause,
    });
  }
}

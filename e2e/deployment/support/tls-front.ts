import { once } from 'node:events';
import { connect, createSecureServer } from 'node:http2';
import { testServers } from '../../rig';

const UNAUTHENTICATED = { ':status': 200, 'content-type': 'application/grpc', 'grpc-status': '16' };

/** Ends TLS on loopback, and passes gRPC calls to the real Temporal if they carry the key wanted. */
export async function startTlsFront(tls, apiKey?: string) {
  const temporal = connect(`http://${testServers().temporalAddress}`);

  const server = createSecureServer(tls).on('stream', (caller, headers) => {
    // A caller that is killed resets its streams.
    caller.on('error', () => caller.destroy());

    if (apiKey && headers.authorization !== `Bearer ${apiKey}`) {
      caller.respond(UNAUTHENTICATED, { endStream: true });
      return;
    }

    const call = temporal.request({ ...headers, ':scheme': 'http' });
    let trailers = {};

    call.on('error', () => caller.destroy());
    call.on('trailers', (received) => (trailers = received));
    call.on('response', (answer) => {
      if (caller.closed || caller.destroyed) return;

      const endStream = 'grpc-status' in answer;
      caller.respond(answer, { endStream, waitForTrailers: !endStream });
      if (!endStream) call.pipe(caller);
    });

    caller.on('wantTrailers', () => caller.sendTrailers(trailers));
    caller.on('close', () => call.destroy());
    caller.pipe(call);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    address: `127.0.0.1:${server.address().port}`,
    stop() {
      temporal.destroy();
      server.close();
    },
  };
}

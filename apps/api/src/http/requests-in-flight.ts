import type { Server, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** Less than the time that the command allows each part to stop. */
const PATIENCE_MS = 30_000;
const POLL_MS = 25;

/** Knows which of a server's requests are still to be answered, so that a stop can wait for them. */
export class RequestsInFlight {
  private readonly unanswered = new Set<ServerResponse>();

  constructor(private readonly server: Server) {
    server.prependListener('request', (_request, response) => {
      if (!server.listening) response.shouldKeepAlive = false;

      this.unanswered.add(response);
      response.once('close', () => this.unanswered.delete(response));
    });
  }

  /** Takes no more connections, waits for the answers, and says how many it gave up on. */
  async finish(): Promise<number> {
    this.server.close();
    for (const response of this.unanswered) response.shouldKeepAlive = false;

    const deadline = Date.now() + PATIENCE_MS;
    while (this.unanswered.size > 0 && Date.now() < deadline) await sleep(POLL_MS);

    return this.unanswered.size;
  }
}

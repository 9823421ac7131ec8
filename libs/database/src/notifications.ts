import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Database } from './database';
import { GuardedClient } from './guarded-client';
import { query, sql } from './sql';
import { openByRoute } from './tls';

/** Triggers send each of these when their transaction commits, naming what changed. */
const CHANNELS = ['batch_changed', 'workflow_nudged', 'schedule_changed'] as const;
export type Channel = (typeof CHANNELS)[number];

const PROBE_CHANNEL = 'listener_probe';
const PACE = { probeMs: 10_000, patienceMs: 10_000, pollMs: 5000, reconnectMs: 1000 };

export interface Hearer {
  /** A null subject means that anything may have changed. */
  notify(channel: Channel, subject: string | null): void;
  onDeaf(cause: unknown): void;
  onRecovered(): void;
}

/**
 * Follows the channels through restarts of Postgres. LISTEN fails in silence on a dead connection,
 * and behind a pooler in transaction mode, so it is trusted only while probes come back through it.
 * Meanwhile every channel is notified on a timer.
 */
export class Listener {
  private state: 'starting' | 'listening' | 'deaf' = 'starting';
  private client?: pg.Client;
  private readonly stopping = new AbortController();
  private readonly poll: NodeJS.Timeout;
  private readonly loop: Promise<void>;

  constructor(
    private readonly db: Database,
    private readonly url: string,
    private readonly hearer: Hearer,
    private readonly pace = PACE,
  ) {
    this.poll = setInterval(() => {
      if (!this.isListening) this.notifyAll();
    }, pace.pollMs);
    this.loop = this.run();
  }

  get isListening(): boolean {
    return this.state === 'listening';
  }

  stop(): Promise<void> {
    clearInterval(this.poll);
    this.stopping.abort();
    this.hangUp();
    return this.loop;
  }

  private async run() {
    const { signal } = this.stopping;

    while (!signal.aborted) {
      await this.follow().catch((cause: unknown) => {
        if (this.state !== 'deaf' && !signal.aborted) this.hearer.onDeaf(cause);
        this.state = 'deaf';
      });
      this.hangUp();
      await sleep(this.pace.reconnectMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Rejects when the connection is no longer of use. */
  private async follow(): Promise<never> {
    const client = await this.open();
    const lost = new AbortController();
    client.on('error', (error) => lost.abort(error));

    client.on('notification', ({ channel: name, payload }) => {
      const channel = CHANNELS.find((known) => known === name);
      if (channel) this.hearer.notify(channel, payload || null);
    });
    await client.query([...CHANNELS, PROBE_CHANNEL].map((name) => `LISTEN ${name}`).join(';'));

    for (;;) {
      await this.probe(client, lost);

      if (this.state === 'deaf') this.hearer.onRecovered();
      if (this.state !== 'listening') this.notifyAll();
      this.state = 'listening';

      await sleep(this.pace.probeMs, undefined, { signal: lost.signal });
    }
  }

  private open(): Promise<pg.Client> {
    return openByRoute(this.url, async ({ url, ssl }) => {
      this.stopping.signal.throwIfAborted();
      this.hangUp();

      const client = (this.client = new GuardedClient({
        connectionString: url,
        ssl,
        application_name: 'preprocessor-listener',
        connectionTimeoutMillis: this.pace.patienceMs,
        query_timeout: this.pace.patienceMs,
      }));
      await client.connect();
      return client;
    });
  }

  /** It is sent on another connection: a pooler would hand a client its own notification. */
  private async probe(client: pg.Client, lost: AbortController) {
    lost.signal.throwIfAborted();

    const token = randomUUID();
    const heard = new EventTarget();
    const hear = ({ payload }: pg.Notification) => heard.dispatchEvent(new Event(payload ?? ''));
    const timer = setTimeout(() => {
      lost.abort(new Error('A test notification did not arrive.'));
    }, this.pace.patienceMs);
    client.on('notification', hear);

    try {
      query(this.db, sql`SELECT pg_notify(${PROBE_CHANNEL}, ${token})`).catch((error: unknown) => {
        lost.abort(error);
      });
      await once(heard, token, { signal: lost.signal });
    } finally {
      clearTimeout(timer);
      client.off('notification', hear);
    }
  }

  private notifyAll() {
    for (const channel of CHANNELS) this.hearer.notify(channel, null);
  }

  /** An orderly end would wait for a server that may never answer. */
  private hangUp() {
    this.client?.connection.stream.destroy();
  }
}

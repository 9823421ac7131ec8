import pg from 'pg';

/** Triggers send each of these when their transaction commits, naming what changed. */
export type Channel = 'batch_changed' | 'workflow_nudged' | 'schedule_changed';

const RECONNECT_MS = 1000;

/**
 * Follows a channel through restarts of Postgres, and gives the function that stops. `notify` is
 * called with null on each connection, since anything may have been missed before it.
 */
export function listen(
  url: string,
  channel: Channel,
  notify: (subject: string | null) => void,
): () => Promise<void> {
  let client: pg.Client;
  let retry: NodeJS.Timeout | undefined;
  let stopped = false;

  async function open() {
    const opening = (client = new pg.Client({ connectionString: url, keepAlive: true }));

    opening.on('notification', ({ payload }) => {
      notify(payload === '' ? null : (payload ?? null));
    });
    opening.on('error', () => void opening.end());
    opening.once('end', () => {
      if (!stopped) retry = setTimeout(() => void open(), RECONNECT_MS);
    });

    try {
      await opening.connect();
      await opening.query(`LISTEN ${channel}`);
      notify(null);
    } catch {
      await opening.end();
    }
  }

  void open();

  return async () => {
    stopped = true;
    clearTimeout(retry);
    await client.end();
  };
}

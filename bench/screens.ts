import { chargeSchema, pageOf } from '@preprocessor/contracts';
import pg from 'pg';
import { msFor, percentile, repeated } from './timing';
import type { User } from './user';

const [BATCHES, ENTRIES, CLIENTS, VISITS] = [5000, 1_000_000, 10, 30];

/** Fills the database out with copies of a real batch and its entries, spread over fifty months. */
export async function storeHistory(databaseUrl: string, originalId: string): Promise<void> {
  const client = new pg.Client(databaseUrl);
  await client.connect();

  await client.query(
    `INSERT INTO batch (batch_type, input, supplier, period, posted_period, status, totals, control, idempotency_key)
     SELECT 'INVOICE', input, supplier, month, month, status, totals, control, 'copy ' || n
     FROM batch, generate_series(1, $2 - (SELECT count(*)::int FROM batch)) AS n,
          to_char(date '2022-01-01' + make_interval(months => n % 50), 'YYYY-MM') AS month
     WHERE id = $1`,
    [originalId, BATCHES],
  );

  const copied = `charge_id, position, customer, percent, service_id, service, service_type, charge_type,
                  quantity, unit, cost, revenue, tax, tax_code, pool, plan_id, usage, lines`;
  await client.query(
    `INSERT INTO ledger_entry (batch_id, period, usage_period, ${copied})
     SELECT copy.id, copy.period, copy.period, ${copied}
     FROM (SELECT id, period FROM batch WHERE idempotency_key LIKE 'copy %' ORDER BY number) AS copy,
          LATERAL (SELECT * FROM ledger_entry WHERE batch_id = $1 OFFSET 0) AS original
     LIMIT $2 - (SELECT count(*) FROM ledger_entry)`,
    [originalId, ENTRIES],
  );

  await client.query('VACUUM ANALYZE');
  await client.query('CHECKPOINT');
  await client.end();
}

/** The 95th percentile of each screen's request, while ten clients ask for it without a pause. */
export async function screenTimes(
  user: User,
  batchId: string,
  period: string,
): Promise<Record<string, number>> {
  const batch = `/batches/${batchId}`;
  const { items: charges } = pageOf(chargeSchema).parse(
    await user.call('GET', `${batch}/charges?limit=${CLIENTS * VISITS}`),
  );

  const screens: Record<string, (visit: number) => string> = {
    inbox: () => '/tasks?limit=50',
    board: () => `/periods/${period}`,
    batch: () => batch,
    charges: () => `${batch}/charges?limit=50`,
    lines: (visit) => `${batch}/lines?limit=50&charge=${charges[visit % charges.length]?.id ?? ''}`,
  };

  const times: Record<string, number> = {};
  for (const [screen, pathOf] of Object.entries(screens)) {
    const clients = Array.from({ length: CLIENTS }, (_, client) =>
      repeated(VISITS, (visit) => msFor(() => user.call('GET', pathOf(client * VISITS + visit)))),
    );
    times[screen] = percentile((await Promise.all(clients)).flat(), 0.95);
  }
  return times;
}

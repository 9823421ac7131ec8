import { type BatchDetail, chargeSchema, pageOf } from '@preprocessor/contracts';
import pg from 'pg';
import { msFor, percentile, repeated } from './timing';
import type { User } from './user';

export const CLIENTS = 10;
const [BATCHES, ENTRIES, VISITS] = [5000, 1_000_000, 30];

const SCREENS = ['inbox', 'board', 'batch', 'review', 'charges', 'problems', 'lines'] as const;
type Paths = Record<(typeof SCREENS)[number], (visit: number) => string>;

/** Fills the database out with copies of a real batch and its entries, spread over fifty months. */
export async function storeHistory(databaseUrl: string, originalId: string): Promise<void> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await copyBatch(client, originalId).finally(() => client.end());
}

async function copyBatch(client: pg.Client, originalId: string): Promise<void> {
  await client.query(
    `INSERT INTO batch (batch_type, input, supplier, period, posted_period, status, totals, control, idempotency_key)
     SELECT 'INVOICE', input, supplier, month, month, status, totals, control, 'copy ' || n
     FROM batch, generate_series(1, $2 - (SELECT count(*)::int FROM batch)) AS n,
          to_char(date '2022-01-01' + make_interval(months => n % 50), 'YYYY-MM') AS month
     WHERE id = $1`,
    [originalId, BATCHES],
  );

  const copied = `charge_id, position, customer, percent, service_id, service, service_type, charge_type,
                  quantity, unit, cost, revenue, tax, tax_code, tax_rate, pool, plan_id, usage,
                  lines, description, date_from, date_to, customer_name, service_name, service_type_name`;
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
}

/** The 95th percentile of each screen's request, while a client for each batch asks without a pause. */
export async function screenTimes(
  user: User,
  batches: BatchDetail[],
): Promise<Record<string, number>> {
  const clients = await Promise.all(batches.map((batch) => screensOf(user, batch)));

  const times: Record<string, number> = {};
  for (const screen of SCREENS) {
    const visits = clients.map((paths) =>
      repeated(VISITS, (visit) => msFor(() => user.call('GET', paths[screen](visit)))),
    );
    times[`${screen}P95Ms`] = percentile((await Promise.all(visits)).flat(), 0.95);
  }
  return times;
}

async function screensOf(user: User, { id, period }: BatchDetail): Promise<Paths> {
  const batch = `/batches/${id}`;
  const { items: charges } = pageOf(chargeSchema).parse(
    await user.call('GET', `${batch}/charges?limit=${VISITS}`),
  );

  return {
    inbox: () => '/tasks?limit=50',
    board: () => `/periods/${period}`,
    batch: () => batch,
    review: () => `${batch}/review`,
    charges: () => `${batch}/charges?limit=50`,
    problems: () => `${batch}/problems?limit=50`,
    lines: (visit) => `${batch}/lines?limit=50&charge=${charges[visit % charges.length]?.id ?? ''}`,
  };
}

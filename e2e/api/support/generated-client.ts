// The spec generates `generated-api` from the running product, and compiles this file against it.
import type { components, paths } from 'generated-api';
import createClient from 'openapi-fetch';

type Batch = components['schemas']['BatchDetail'];
type Headers = Record<string, string>;

function dataOf<Data>({ data, error }: { data?: Data; error?: components['schemas']['Problem'] }) {
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

/** Keys an invoice for the service A, has it approved, and gives its ledger entries. */
export async function takeToLedger(
  baseUrl: string,
  batchType: string,
  people: { keyer: Headers; reviewer: Headers },
) {
  const keyer = createClient<paths>({ baseUrl, headers: people.keyer });
  const reviewer = createClient<paths>({ baseUrl, headers: people.reviewer });
  const period = '2026-11';

  const { id, revision } = dataOf(
    await keyer.POST('/api/batches', { body: { batchType, period } }),
  );
  const params = { path: { id } };

  async function once(status: Batch['status']): Promise<Batch> {
    for (;;) {
      const batch = dataOf(await keyer.GET('/api/batches/{id}', { params }));
      if (batch.status === status) return batch;
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  }
  const decisionOn = ({ task, revision }: Batch) => ({
    params: { path: { id: task?.id ?? '' } },
    body: { revision, acknowledgeWarnings: true },
  });

  const invoice = { number: 'G-1', date: '2026-12-01', total: '110.00', tax: '10.00' };
  const lines = [{ service: 'A', amount: '100.00' }];
  const keyed = dataOf(
    await keyer.PATCH('/api/batches/{id}', { params, body: { revision, invoice, lines } }),
  );

  dataOf(await keyer.POST('/api/tasks/{id}/submit', decisionOn(keyed)));
  dataOf(await reviewer.POST('/api/tasks/{id}/approve', decisionOn(await once('review'))));
  await once('finalised');

  const { items } = dataOf(
    await reviewer.GET('/api/ledger', { params: { query: { period, batch: id } } }),
  );
  return items.map(({ customer, cost, revenue, tax }) => ({ customer, cost, revenue, tax }));
}

import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { Client, fileOf, PASSWORD } from '../api/support/client';
import { eventually } from '../api/support/eventually';
import { useOffice } from '../api/support/office';
import { keyedRental } from './support/one-batch';

const PROXY_ADDRESS = '127.0.0.1';
const office = useOffice({
  PREPROCESSOR_TRUSTED_PROXIES: PROXY_ADDRESS,
  PREPROCESSOR_METRICS_PORT: '0',
});

const logOf = (part: string) =>
  [...office.product.logs().matchAll(/^\[(\w+)\] (\{.*)$/gm)]
    .filter(([, from]) => from === part)
    .map(([, , line]) => JSON.parse(line));

describe('behind a proxy that ends TLS', () => {
  const proxies = [];
  afterAll(() => proxies.forEach((proxy) => proxy.close().closeAllConnections()));

  /** A proxy for https://billing.example that sees every caller as coming from `client`. */
  async function proxyFor(client: string) {
    const proxy = createServer((incoming, outgoing) => {
      const headers = {
        ...incoming.headers,
        'x-forwarded-for': [incoming.headers['x-forwarded-for'] ?? [], client].flat().join(', '),
        'x-forwarded-host': 'billing.example',
        'x-forwarded-proto': 'https',
      };
      const onward = request(office.product.url + incoming.url, {
        method: incoming.method,
        headers,
      });

      onward.on('response', (answer) =>
        answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
      );
      onward.on('error', () => outgoing.destroy());
      incoming.pipe(onward);
    });
    proxies.push(proxy);
    await once(proxy.listen(0, PROXY_ADDRESS), 'listening');

    return `http://${PROXY_ADDRESS}:${proxy.address().port}`;
  }

  const signIn = (url, password, headers = {}) =>
    new Client(url).send('POST', '/auth/login', { username: 'reviewer', password }, headers);

  it('marks the cookie Secure, and takes changes only from the public origin', async () => {
    const url = await proxyFor('192.0.2.1');

    const own = await signIn(url, PASSWORD, { Origin: 'https://billing.example' });
    expect(own.headers.get('Set-Cookie')).toMatch(/; Secure/);
    expect((await signIn(url, PASSWORD, { Origin: 'https://other.example' })).status).toBe(403);
  });

  it("throttles sign-ins by the client's address, whatever the client says it is", async () => {
    const [forgetful, other] = [await proxyFor('192.0.2.2'), await proxyFor('192.0.2.3')];
    for (let attempt = 0; attempt < 10; attempt++) await signIn(forgetful, 'not the password');

    expect((await signIn(forgetful, PASSWORD, { 'X-Forwarded-For': '192.0.2.9' })).status).toBe(
      429,
    );
    expect((await signIn(other, PASSWORD)).status).toBe(200);
  });

  it('ignores the headers of a proxy that is not listed', async () => {
    const headers = { 'Content-Type': 'application/json', 'X-Forwarded-Proto': 'https' };
    const login = request(`${office.product.url}/api/auth/login`, {
      method: 'POST',
      headers,
      localAddress: '127.0.0.2',
    }).end(JSON.stringify({ username: 'reviewer', password: PASSWORD }));
    const [answer] = await once(login, 'response');

    expect(answer.resume().headers['set-cookie'][0]).not.toMatch(/Secure/);
  });

  it('streams events, and takes a large upload', async () => {
    const keyer = new Client(await proxyFor('192.0.2.4'), office.keyer.headers);
    const batch = await keyedRental(office);
    const events = await fetch(`${keyer.url}/api/events`, { headers: keyer.headers });
    expect(events.headers.get('X-Accel-Buffering')).toBe('no');

    const scan = Buffer.alloc(8_000_000, '%PDF-1.4\n');
    const sent = await keyer.post(`/batches/${batch.id}/attachments`, fileOf(scan, 'scan.pdf'));
    expect(sent.attachments).toMatchObject([{ size: 8_000_000 }]);

    await office.submit(batch);
    let heard = '';
    for await (const chunk of events.body) {
      heard += Buffer.from(chunk);
      if (heard.includes(batch.id)) break;
    }
    expect(heard).toContain(batch.id);
  });
});

describe('an operator', () => {
  async function metricsOf(part: string) {
    const { port } = logOf(part).find(({ listening }) => listening).listening;
    return (await (await fetch(`http://127.0.0.1:${port}/metrics`)).text()).split('\n');
  }

  it('follows a batch by its id in the logs, and counts it in the metrics', async () => {
    const batch = await office.finalise(await keyedRental(office));
    const late = await keyedRental(office);
    await office.sql(`UPDATE task SET due_at = now() - interval '1 day' WHERE id = $1`, [
      late.task.id,
    ]);

    const step = await eventually(() => logOf('worker').find((it) => it.step === 'finalise'));
    expect(step).toMatchObject({ batchId: batch.id, attempt: 1, outcome: 'done' });
    expect(logOf('api')).toContainEqual(
      expect.objectContaining({ batchId: batch.id, requestId: expect.any(String) }),
    );

    expect(await metricsOf('worker')).toContain(
      'preprocessor_step_duration_seconds_count{step="finalise",outcome="done"} 1',
    );
    await eventually(
      () => metricsOf('api'),
      (lines) => lines.includes('preprocessor_relay_backlog 0'),
    );
    expect(await metricsOf('api')).toEqual(
      expect.arrayContaining([
        'preprocessor_batches{status="finalised"} 1',
        'preprocessor_batches{status="needs-attention"} 0',
        'preprocessor_overdue_tasks 1',
        'preprocessor_postgres_up 1',
        'preprocessor_temporal_up 1',
        'preprocessor_http_request_duration_seconds_count{method="POST",route="/api/tasks/:id/approve",status="200"} 1',
      ]),
    );
    expect((await office.admin.send('GET', '/metrics')).status).toBe(404);
  });

  // This ends the API, so it comes last.
  it('stops the API, which ends event streams and answers the request that it has begun', async () => {
    const { url } = office.product;
    const { headers } = office.admin;
    const events = await fetch(`${url}/api/events`, { headers });

    const slow = request(`${url}/api/suppliers`, {
      method: 'POST',
      headers: { ...headers, 'Content-Type': 'application/json', Expect: '100-continue' },
    });
    await once(slow, 'continue');

    const exited = office.product.stopApi();
    await events.text();
    await expect(fetch(`${url}/api/health`)).rejects.toThrow();

    const [answer] = await once(slow.end('{ "code": "LAST", "name": "Last" }'), 'response');
    expect(JSON.parse(await text(answer))).toMatchObject({ code: 'LAST' });
    expect(await exited).toBe(0);
  });
});

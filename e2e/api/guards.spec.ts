import { testServers } from '@preprocessor/test-rig';
import { once } from 'node:events';
import { request } from 'node:http';
import { newCarrier } from './support/carrier';
import { Client, fileOf } from './support/client';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { runSql } from './support/run-sql';
import { WHO_MAY } from './support/who-may';

const office = useOffice();
const ROLES = ['keyer', 'reviewer', 'supervisor', 'admin'];

let routes;

beforeAll(async () => {
  const { paths } = await office.admin.get('/openapi.json');

  routes = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([verb, operation]) => {
      const [method, template] = [verb.toUpperCase(), path.replace('/api', '')];
      return {
        method,
        template,
        operation,
        name: `${method} ${template.replace(/\{\w+\}/g, '*')}`,
      };
    }),
  );
});

const EXAMPLES = {
  code: 'NONE',
  batchType: 'NONE',
  customer: 'NONE',
  name: 'none',
  period: '1999-01',
  extension: 'csv',
  fileId: '1',
  lineId: '1-1',
  number: '1',
};
const pathOf = ({ template }, values = {}) =>
  template.replace(
    /\{(\w+)\}/g,
    (_, name) => values[name] ?? EXAMPLES[name] ?? '00000000-0000-4000-8000-000000000000',
  );

/** Only the status is wanted, and an event stream would never end. */
async function statusOf({ url, headers }, method, path) {
  const body = method === 'GET' ? undefined : '{ not JSON';
  const response = await fetch(`${url}/api${path}`, {
    method,
    body,
    headers: { ...headers, 'Content-Type': 'application/json' },
  });
  await response.body?.cancel();
  return response.status;
}

describe('every route in the OpenAPI document', () => {
  it('is in the table of who may do what', () => {
    expect(routes.map(({ name }) => name).sort()).toEqual(Object.values(WHO_MAY).flat().sort());
  });

  it.each(['nobody', ...ROLES])(
    'lets in or refuses %s as the table says, before any validation',
    async (role) => {
      const caller = office[role] ?? new Client(office.product.url);
      const wrong = [];

      for (const route of routes) {
        const [allowed] = Object.entries(WHO_MAY).find(([, names]) => names.includes(route.name));
        const refusal = role === 'nobody' ? 401 : 403;
        const expected =
          allowed === 'anyone' || allowed.split(' ').includes(role) ? 'let in' : refusal;

        const status = await statusOf(caller, route.method, pathOf(route));
        const outcome = [401, 403].includes(status) || status >= 500 ? status : 'let in';
        if (outcome !== expected) wrong.push(`${route.name}: ${status}`);
      }
      expect(wrong).toEqual([]);
    },
  );

  it('names a malformed path or query parameter, and never fails on one', async () => {
    const everyone = await office.hire('everyone', ROLES);
    const { id } = await (await newCarrier(office)).upload(['A,,RENTAL,,,1']);
    const wrong = [];

    for (const route of routes) {
      for (const { name, in: place } of route.operation.parameters ?? []) {
        for (const value of place === 'header'
          ? []
          : ['%00', '%FF%27', '9'.repeat(3000), '2026-02-30', '0000-01-01']) {
          const values = {
            ...(route.template.startsWith('/batches') && { id }),
            ...(place === 'path' && { [name]: value }),
          };
          const query = new URLSearchParams({ period: '2026-11', by: 'customer', number: '1' });
          query.delete(name);

          const path = `${pathOf(route, values)}?${query}${place === 'query' ? `&${name}=${value}` : ''}`;
          const { status, body } = await everyone.send(
            route.method,
            path,
            route.method === 'GET' ? undefined : {},
          );
          if (status >= 500 || (value === '%00' && !body.detail?.includes(name)))
            wrong.push(`${route.name} ${name}=${value.slice(0, 12)}: ${status}`);
        }
      }
    }
    expect(wrong).toEqual([]);
  });
});

describe('a bad body', () => {
  const party = (more) => ({ code: 'X', name: 'X', ...more });
  const plan = (version) =>
    party({ versions: [{ from: '2026-01', model: 'markup', percent: '8', ...version }] });

  it.each([
    ['/suppliers', '{"code": ', 400, 'not valid JSON'],
    ['/suppliers', undefined, 400, 'Content-Type: application/json'],
    ['/suppliers', '[]', 400, 'expected object'],
    ['/suppliers', party({ name: 'a\0b' }), 400, 'name: This holds a NUL'],
    ['/suppliers', party({ name: 'half \ud83d' }), 400, 'broken Unicode'],
    ['/suppliers', party({ nmae: 'typo' }), 400, 'nmae'],
    ['/suppliers', party({ name: 'x'.repeat(3_000_000) }), 413, 'at most 2 MB'],
    ['/suppliers', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, 400, 'nested more than 20 levels'],
    ['/rate-plans', plan({ percent: 8 }), 400, 'versions.0.percent: Expected a decimal as text'],
    ['/rate-plans', plan({ percent: '1e400' }), 400, 'versions.0.percent'],
    ['/rate-plans', plan({ from: '2026-13' }), 400, 'versions.0.from: Expected a month'],
    [
      '/services',
      { identifier: 'X', name: 'X', serviceType: 'X', activeFrom: '2026-02-29' },
      400,
      'activeFrom: Expected a real date',
    ],
  ])('%#: to %s is refused with its cause', async (path, body, status, cause) => {
    const answer = await office.admin.send('POST', path, body);

    expect(answer.body).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect(answer.headers.get('Content-Type')).toContain('application/problem+json');
  });
});

describe('an upload', () => {
  it('that is cut off halfway leaves nothing behind', async () => {
    const carrier = await newCarrier(office);
    const batch = await office.start(carrier.code, '2026-11');
    const stored = () => office.sql('SELECT count(*) FROM file_chunk');
    const before = await stored();

    const upload = request(`${office.product.url}/api/batches/${batch.id}/files`, {
      method: 'POST',
      headers: {
        ...office.keyer.headers,
        'Content-Type': 'multipart/form-data; boundary=cut',
        'Content-Length': 90_000_000,
      },
    }).on('error', () => undefined);
    upload.write('--cut\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n');

    // This is more than the sockets between can hold, so the API has begun to take it.
    upload.write('A,,RENTAL,,,1\n'.repeat(2_000_000));
    await once(upload, 'drain');
    upload.destroy();
    await eventually(() => office.product.logs().includes(`${batch.id}/files`));

    expect(await stored()).toEqual(before);
    await office.keyer.post(`/batches/${batch.id}/files`, fileOf(carrier.csvOf('A,,RENTAL,,,2')));
    expect((await office.settled(batch)).totals).toMatchObject({ lines: 1, cost: '2.00' });
  });

  it('with no file, or an empty one, says so', async () => {
    const { id } = await office.start((await newCarrier(office)).code, '2026-11');
    const codeFor = async (body) =>
      (await office.keyer.send('POST', `/batches/${id}/files`, body)).body.code;

    expect([await codeFor({}), await codeFor(new FormData()), await codeFor(fileOf(''))]).toEqual([
      'no-file',
      'no-file',
      'empty-file',
    ]);
  });

  it("keeps its name as text in a download's headers", async () => {
    const { id } = await office.start((await newCarrier(office)).code, '2026-11');
    const { files } = await office.keyer.post(
      `/batches/${id}/files`,
      fileOf('<script>', 'naïve"; x=☃.html'),
    );
    const { headers } = await office.keyer.send('GET', `/batches/${id}/files/${files[0].id}`);

    expect(headers.get('Content-Type')).toBe('application/octet-stream');
    expect(headers.get('Content-Disposition')).toMatch(
      /^attachment; filename="[^"]*"; filename\*=UTF-8''[\w%.]+$/,
    );
  });
});

describe('the portal', () => {
  it('is served with a policy that allows only its own scripts', async () => {
    const policy = (await fetch(`${office.product.url}/batches`)).headers.get(
      'Content-Security-Policy',
    );

    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toMatch(/script-src|unsafe-eval/);
  });
});

/** The server is shared with other tests, so only this product's database is shut. */
async function whileDatabaseRefuses(look) {
  const name = new URL(office.product.databaseUrl).pathname.slice(1);
  const administer = (text) => runSql(testServers().postgresUrl, text);

  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await administer(
    `SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '${name}'`,
  );
  await look().finally(() => administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`));
}

describe('with Postgres away', () => {
  it('the API answers 503, and recovers without a restart', async () => {
    const batch = await office.submit(await (await newCarrier(office)).upload(['A,,RENTAL,,,3']));

    await whileDatabaseRefuses(async () => {
      expect((await office.keyer.send('GET', '/batches')).body).toMatchObject({
        status: 503,
        code: 'database-away',
      });
      expect((await office.keyer.send('GET', '/health')).status).toBe(503);
    });
    await eventually(
      () => office.keyer.get('/health'),
      ({ liveUpdates }) => liveUpdates === 'listening',
    );
    expect(office.product.logs()).toContain('Notifications from Postgres have stopped');

    expect((await office.approve(batch)).status).toBe('finalised');
  });
});

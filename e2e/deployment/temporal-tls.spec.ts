import { readFileSync } from 'node:fs';
import { readSettings } from '../../apps/cli/src/settings';
import { Office } from '../api/support/office';
import { createScratchFolder, createTestDatabase, removeFolder, RunningCommand } from '../rig';
import { makeCertificate } from './support/certificates';
import { postRental, RENTAL_ENTRY } from './support/one-batch';
import { startTlsFront } from './support/tls-front';

const API_KEY = 'a-key-for-tests';
const SERVER_NAME = 'temporal.test';

let folder, authority, server, client;
const stops = [];

beforeAll(async () => {
  folder = await createScratchFolder();
  authority = makeCertificate(folder, 'authority');
  server = makeCertificate(folder, SERVER_NAME, authority);
  client = makeCertificate(folder, 'client.test', authority);
});
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});
afterAll(() => removeFolder(folder));

async function behindFront({ requestCert = false, apiKey = undefined }) {
  const [cert, key, ca] = [server.cert, server.key, authority.cert].map((it) => readFileSync(it));
  const front = await startTlsFront({ cert, key, ca, requestCert }, apiKey);
  stops.push(front.stop);

  return {
    TEMPORAL_ADDRESS: front.address,
    TEMPORAL_TLS_CA_FILE: authority.cert,
    TEMPORAL_TLS_SERVER_NAME: SERVER_NAME,
  };
}

async function postedWith(settings) {
  const office = new Office();
  stops.push(() => office.product?.stop());
  await office.open(settings);

  return postRental(office);
}

it('takes a batch to the ledger on a Temporal that wants a client certificate', async () => {
  const settings = {
    ...(await behindFront({ requestCert: true })),
    TEMPORAL_TLS_CERT_FILE: client.cert,
    TEMPORAL_TLS_KEY_FILE: client.key,
  };

  expect(await postedWith(settings)).toEqual([RENTAL_ENTRY]);
});

it('takes a batch to the ledger on a Temporal that wants an API key', async () => {
  const settings = { ...(await behindFront({ apiKey: API_KEY })), TEMPORAL_API_KEY: API_KEY };

  expect(await postedWith(settings)).toEqual([RENTAL_ENTRY]);
});

it('does not talk to a Temporal whose certificate is for another name', async () => {
  const database = await createTestDatabase();
  const env = { ...(await behindFront({})), TEMPORAL_TLS_SERVER_NAME: 'other.test' };
  const api = new RunningCommand(['api'], {
    env: { ...env, DATABASE_URL: database.url, PORT: '0' },
  });
  stops.push(database.drop, () => api.stop());

  const url = await api.waitFor(/"url":"([^"]+)"/);

  expect(await (await fetch(`${url}/api/health`)).json()).toMatchObject({
    status: 'ok',
    temporal: 'down',
    stalledBatches: 0,
  });
});

it('names the setting when the files or the switches do not fit', () => {
  const reading = (settings) => () => readSettings({ TEMPORAL_ADDRESS: SERVER_NAME, ...settings });

  expect(reading({ TEMPORAL_TLS_CA_FILE: authority.key })).toThrow(
    'TEMPORAL_TLS_CA_FILE must name a readable file that holds a certificate in PEM form.',
  );
  expect(reading({ TEMPORAL_TLS_CERT_FILE: client.cert })).toThrow(
    'TEMPORAL_TLS_CERT_FILE and TEMPORAL_TLS_KEY_FILE must be set together.',
  );
  expect(
    reading({ TEMPORAL_TLS_CERT_FILE: client.cert, TEMPORAL_TLS_KEY_FILE: server.key }),
  ).toThrow('TEMPORAL_TLS_KEY_FILE is not the key of TEMPORAL_TLS_CERT_FILE.');
  expect(reading({ TEMPORAL_TLS: 'false', TEMPORAL_API_KEY: API_KEY })).toThrow(
    'TEMPORAL_TLS cannot be false with TEMPORAL_API_KEY.',
  );
});

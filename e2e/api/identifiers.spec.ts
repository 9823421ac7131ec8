import { booksOf } from './support/books';
import { newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();

const [METRO, TRAMS] = [{ METRO: '100' }, { TRAMS: '100' }];
const rent = (service: string, amount: number) => `${service},1/11/2026,RENT,,,${amount}`;
const codesOf = async (batch) => (await office.problems(batch)).map(({ code }) => code);
const aliasesOf = async (id: string) => (await office.admin.get(`/services/${id}`)).aliases;

async function withPhoneRule(code: string) {
  const { definition } = await office.admin.get(`/formats/${code}`);
  const ruled = { ...definition, identifiers: { australianPhone: true } };

  await office.admin.change(`/formats/${code}`, { definition: ruled });
  return ruled;
}

it('makes one charge of the spellings of a service, with no warning for case, spaces or the phone rule', async () => {
  const carrier = await newCarrier(office, {
    services: { 'Ab 1': METRO, '+61 491 570 110': TRAMS },
  });
  await withPhoneRule(carrier.code);
  const batch = await carrier.upload([rent('AB1', 10), rent('Ab 1', 20), rent('491570110', 5)]);

  expect(await codesOf(batch)).toEqual(['invoice-missing']);
  expect(await office.keyer.list(`/batches/${batch.id}/lines?service=Ab 1`)).toHaveLength(2);
  expect(await office.posted(await office.finalise(batch))).toEqual([
    '+61 491 570 110 RENT TRAMS 5.00 0.50',
    'Ab 1 RENT METRO 30.00 3.00',
  ]);
  expect(await aliasesOf(carrier.ids['Ab 1'])).toEqual([]);
});

it('warns of dropped punctuation until a finalised batch makes it an alias, which can be removed', async () => {
  const carrier = await newCarrier(office, { services: { 'AB-12/3': METRO } });
  const path = `/services/${carrier.ids['AB-12/3']}`;
  const october = await carrier.upload([rent('ab123', 10)], '2026-10');
  const november = await carrier.upload([rent('ab123', 11)]);

  expect(await office.messages(november, 'loose-match')).toEqual([
    'ab123 is taken to be AB-12/3, though their punctuation differs. Finalising will make it an alias.',
  ]);

  await office.finalise(october);
  expect(await codesOf(october)).toContain('loose-match');
  expect(await codesOf(november)).not.toContain('loose-match');
  expect((await office.admin.list(`${path}/history`))[0]).toMatchObject({
    summary: `Learnt the spelling ab123 from batch ${october.number}`,
    changes: [{ field: 'Also known as', before: null, after: 'ab123' }],
  });

  await office.admin.change(path, { aliases: [] });
  expect(await codesOf(november)).toContain('loose-match');
});

it('follows services that are added while a batch is open: to two loose matches, then an exact one', async () => {
  const carrier = await newCarrier(office, { services: { '10.1.1.11': METRO } });
  const batch = await carrier.upload([rent('10.1.11.1', 10)]);

  await carrier.addService('10.11.1.1', METRO);
  expect(await office.problems(batch)).toMatchObject([
    {
      severity: 'error',
      code: 'ambiguous-service',
      message: expect.stringContaining('10.1.1.11 and 10.11.1.1'),
    },
    { code: 'invoice-missing' },
  ]);

  await carrier.addService('10.1.11.1', TRAMS);
  expect(await office.posted(await office.finalise(batch))).toEqual([
    '10.1.11.1 RENT TRAMS 10.00 1.00',
  ]);
});

it('re-bills and reverses what was posted, whatever its spelling would match now', async () => {
  const carrier = await newCarrier(office, { services: { 'X 1': METRO, 'Y 1': METRO } });
  const reversed = await office.finalise(await carrier.upload([rent('x1', 10)]));
  await office.finalise(await carrier.upload([rent('y1', 20)]));
  await carrier.addService('x1', TRAMS);
  await carrier.addService('Y-1', TRAMS);

  const reversal = await office.approve(await office.settled(await office.reverse(reversed)));
  expect(await office.posted(reversal)).toEqual(['X 1 RENT METRO -10.00 -1.00']);

  await office.admin.change(`/services/${carrier.ids['Y 1']}`, {
    allocations: [{ from: '2020-01', customer: 'REGIONAL', percent: '100' }],
  });
  const rebill = await office.supervisor.post('/rebills', {
    period: '2026-11',
    services: [carrier.ids['Y 1']],
    reason: 'Wrong customer',
  });
  expect((await office.posted(await office.approve(await office.settled(rebill)))).sort()).toEqual([
    'Y 1 RENT METRO -20.00 -2.00',
    'Y 1 RENT REGIONAL 20.00 2.00',
  ]);
  expect(await booksOf(office).verify()).toMatchObject({ code: 0 });
});

it('excludes every spelling of a service, and learns none of them', async () => {
  const carrier = await newCarrier(office, { services: { 'E-1': METRO, F: METRO } });
  const batch = await carrier.upload([rent('E-1', 1), rent('e1', 2), rent('F', 4)]);
  await office.edit(batch, 'unknown-services', {
    action: 'exclude',
    identifiers: ['E-1'],
    reason: 'Disputed',
  });

  expect((await office.finalise(batch)).totals).toMatchObject({
    revenue: '4.00',
    unrecovered: '3.00',
  });
  expect(await aliasesOf(carrier.ids['E-1'])).toEqual([]);
});

it('creates one service for spellings that differ only in case or spaces', async () => {
  const carrier = await newCarrier(office, { services: {} });
  const batch = await carrier.upload(['N 1', 'n1', '1.11', '11.1'].map((it) => rent(it, 1)));
  const { errors } = await office.edit(batch, 'unknown-services', {
    action: 'create',
    serviceType: carrier.code,
    activeFrom: '2026-11-01',
    allocations: [{ from: '2026-11', customer: 'METRO', percent: '100' }],
  });

  expect(errors).toBe(0);
  expect((await office.charges(batch)).map(({ service }) => service)).toEqual([
    '1.11',
    '11.1',
    'N 1',
  ]);
});

it('does not take more than a thousand loose matches for a flood of unknown services', async () => {
  const { code, upload } = await newCarrier(office, { services: {} });
  const numbers = Array.from({ length: 1002 }, (_, at) => at);
  const sheet = [
    'Identifier,Service type,Supplier,Active from,Customer',
    ...numbers.map((at) => `M-${at},${code},${code},1/1/2026,METRO`),
  ].join('\n');
  const { fingerprint } = await office.admin.post('/services/import', fileOf(sheet));
  await office.admin.post(`/services/import?apply=${fingerprint}`, fileOf(sheet));

  const batch = await upload(numbers.map((at) => rent(`m${at}`, 1)));
  // One is for the missing invoice.
  expect(batch).toMatchObject({ errors: 0, warnings: 1003, totals: { revenue: '1002.00' } });

  await office.finalise(batch);
  const next = await upload(numbers.map((at) => rent(`m${at}`, 2)));
  expect(await codesOf(next)).toEqual(['invoice-missing']);
});

it('offers near matches for unknown services', async () => {
  const services = {
    '0491570156': METRO,
    '0491570157': METRO,
    'LINK-4821': METRO,
    'MOB-77012': METRO,
  };
  const carrier = await newCarrier(office, { services });
  await newCarrier(office, { services: { 'ELSEWHERE-1': METRO } });
  const spelt = [
    '491570156',
    '0491570157',
    '0491570159',
    'LINK-8421',
    '77012',
    'elsewhere1',
    'NEW',
  ];
  const batch = await carrier.upload(spelt.map((it) => rent(it, 1)));

  const near = await office.keyer.list(`/batches/${batch.id}/near-matches`);
  expect(
    Object.fromEntries(
      near.map((it) => [it.identifier, it.services.map(({ identifier }) => identifier)]),
    ),
  ).toEqual({
    '491570156': ['0491570156'],
    '0491570159': ['0491570156'],
    'LINK-8421': ['LINK-4821'],
    '77012': ['MOB-77012'],
    elsewhere1: ['ELSEWHERE-1'],
  });
});

it.each(['0491571266', '491 571', '+61491571266', 'sim/88'])(
  'finds a service by a search for %j',
  async (search) => {
    const carrier = await newCarrier(office, { services: { OTHER: METRO } });
    await carrier.addService('(04) 9157-1266', METRO, { aliases: ['SIM-8801'] });

    const found = await office.keyer.list(
      `/services?supplier=${carrier.code}&search=${encodeURIComponent(search)}`,
    );
    expect(found).toMatchObject([{ identifier: '(04) 9157-1266' }]);
  },
);

it("tells the designer how many of a sample's services are known", async () => {
  const carrier = await newCarrier(office, { services: { '491 572 549': METRO, 'K-9': METRO } });
  const sample = fileOf(carrier.csvOf(rent('61491572549', 1), rent('k9', 1), rent('STRANGER', 1)));
  sample.set('definition', JSON.stringify(await withPhoneRule(carrier.code)));

  expect((await office.admin.post('/formats/preview', sample)).services).toEqual({
    named: 3,
    known: 2,
    knownAsPhones: 2,
    supplierName: carrier.code.replace('CARRIER-', 'Carrier '),
    unknown: ['STRANGER'],
  });
});

import { read, utils } from '@e965/xlsx';
import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';
import { booksOf } from './support/books';
import { useOffice } from './support/office';
import { pagesOf } from './support/pdf-pages';
import { COLUMNS, line, newVendor, perGigabyte, type Vendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const download = async (path: string) => (await office.supervisor.send('GET', path)).bytes;
const fileOf = (period: string, customer: string, file: string) =>
  download(`/periods/${period}/statements/${customer}/${file}`);

async function statementOf(period: string, customer = 'METRO') {
  const pdf = await fileOf(period, customer, 'statement.pdf');
  const { Sheets, SheetNames } = read(await fileOf(period, customer, 'itemised.xlsx'));
  const [amounts, lines] = SheetNames.map((name) => utils.sheet_to_json(Sheets[name]));

  return { pdf, text: pagesOf(pdf).join(' ').replace(/\s+/g, ' '), amounts, lines };
}

const HEADINGS = 'Service,Type,Date,Details,Quantity,Unit,Amount';
const USAGE = {
  ...COLUMNS,
  date: 'Date',
  description: 'Details',
  quantity: 'Quantity',
  unit: 'Unit',
};

async function usageOf(vendor: Vendor) {
  const type = await vendor.fileType({ columns: USAGE });
  return (month: number, rows: string[]) => vendor.upload(type, month, [HEADINGS, ...rows]);
}

const BANDS = [
  { upTo: '5', unitPrice: '2' },
  { upTo: null, unitPrice: '1.5' },
];

it("has the ledger's totals, beside earlier months, with bands and without cost", async () => {
  const vendor = await newVendor(office);
  const { day, month } = vendor;
  const allocations = [{ ...vendor.shares({ METRO: '100' })[0], costCentre: 'Signals' }];
  await vendor.service('PHONE', { name: 'Duty phone', allocations });
  await vendor.service('VAN');
  await vendor.plan({ model: 'graduated', unit: 'GB', bands: BANDS }, { chargeType: 'DATA' });
  await vendor.otherPlan({ model: 'markup', percent: '25' }, { chargeType: 'HIRE' });
  const upload = await usageOf(vendor);
  await office.finalise(await upload(5, [`PHONE,DATA,${day(5, 2)},Browsing,3,GB,0.93`]));
  await office.finalise(
    await upload(6, [
      `PHONE,DATA,${day(6, 2)},Browsing,4,GB,1.17`,
      `PHONE,DATA,${day(6, 20)},Browsing,5,GB,1.31`,
      `VAN,HIRE,${day(6, 3)},Weekly hire,,,876.00`,
    ]),
  );

  const { text, amounts, lines } = await statementOf(month(6));

  expect(await books.owed(month(6))).toEqual({ METRO: '1111.00 111.10' });
  expect(text).toContain('Total with GST, AUD 1,222.10');
  expect(text).toContain('Signals 6.00 16.00 +10.00 Total 6.00 1,111.00 +1,105.00');
  expect(text).toContain(
    `DATA 2 – 20 Jun ${vendor.year} 9 GB 16.00 1.60 17.60 Browsing ` +
      'Up to 5 GB, at 2.00 5 GB 10.00 Over 5 GB, at 1.50 4 GB 6.00',
  );
  expect(text).toContain('Total 1,111.00 111.10 1,222.10');
  expect(amounts.at(-1)).toEqual({ Service: 'Total', Amount: 1111, GST: 111.1, Total: 1222.1 });
  expect(lines).toMatchObject([
    { Date: day(6, 2), Service: 'PHONE', Description: 'Browsing', Quantity: 4 },
    { Date: day(6, 20), Quantity: 5 },
    { Service: 'VAN', Description: 'Weekly hire' },
  ]);
  expect(JSON.stringify([text, amounts, lines])).not.toMatch(/876|2\.48|1\.17|25%|markup/i);
});

it('nets a reversal with its replacement, and says which month that is for', async () => {
  const vendor = await newVendor(office);
  for (const service of ['VAN', 'UTE']) await vendor.service(service);
  const type = await vendor.manualType();
  const lines = (van: string) => [line('VAN', van), line('UTE', '70.00')];
  const wrong = await office.finalise(
    await vendor.key(type, 6, lines('100.00'), vendor.invoice('187.00', '17.00')),
  );
  await books.close(vendor.month(6));
  await books.undo(wrong);
  await office.finalise(
    await vendor.key(type, 6, lines('90.00'), vendor.invoice('176.00', '16.00')),
  );

  const { text, amounts } = await statementOf(vendor.month(7));

  expect(text).toContain('Total with GST, AUD -11.00');
  expect(text).toContain(`HIRE · Adjustment for June ${vendor.year} -10.00 -1.00 -11.00`);
  expect(text).not.toContain('UTE');
  expect(amounts).toMatchObject([
    { Service: 'VAN', 'For month': vendor.month(6), Amount: -10 },
    { Service: 'Total', Total: -11 },
  ]);
});

it('itemises only their own days and share, and nothing excluded or reversed', async () => {
  const vendor = await newVendor(office);
  const { day, month } = vendor;
  await vendor.service('MOVED');
  await vendor.service('SHARED', { allocations: vendor.shares({ METRO: '60', TRAMS: '40' }) });
  await vendor.move('MOVED', day(6, 16), 'TRAMS');
  await vendor.plan({ model: 'graduated', unit: 'GB', bands: BANDS }, { chargeType: 'DATA' });
  const upload = await usageOf(vendor);
  await books.undo(await office.finalise(await upload(6, [`SHARED,DATA,${day(6)},Undone,7,GB,1`])));
  const batch = await upload(6, [
    `MOVED,DATA,${day(6, 3)},Before,1,GB,1`,
    `MOVED,DATA,${day(6, 20)},After,3,GB,1`,
    `SHARED,DATA,${day(6, 4)},Link,10,GB,1`,
    `SHARED,DATA,${day(6, 5)},Excluded,2,GB,1`,
  ]);
  const { id } = (await office.keyer.list(`/batches/${batch.id}/lines`)).at(-1);
  await office.finalise(await office.edit(batch, `lines/${id}/exclude`, { reason: 'Not ours' }));

  const { text, amounts, lines } = await statementOf(month(6), 'TRAMS');

  expect(lines.map((each) => [each.Description, each['Your share']])).toEqual([
    ['After', undefined],
    ['Link', '40% share'],
  ]);
  expect((await books.owed(month(6))).TRAMS).toBe('13.00 1.30');
  expect(amounts.at(-1).Total).toBe(14.3);
  expect(text).toContain('4 GB 7.00 0.70 7.70 40% share Total 13.00 1.30 14.30');
  expect(text).not.toMatch(/Before|Undone|Excluded|Metro|10 GB|17\.50/);
});

it('itemises the lines that a re-bill gives a customer, and not those that it takes', async () => {
  const vendor = await newVendor(office);
  const { day, month } = vendor;
  await vendor.service('VAN');
  const upload = await usageOf(vendor);
  await office.finalise(await upload(6, [`VAN,HIRE,${day(6, 3)},Weekly hire,,,50.00`]));
  await vendor.changeService('VAN', { allocations: vendor.shares({ TRAMS: '100' }) });
  const rebill = { period: month(6), services: [vendor.idOf('VAN')], reason: 'It is with Trams' };
  await office.approve(await office.settled(await office.supervisor.post('/rebills', rebill)));

  const [metro, trams] = [await statementOf(month(6)), await statementOf(month(6), 'TRAMS')];

  expect(metro).toMatchObject({ lines: [], amounts: [{ Total: 0 }] });
  expect(metro.text).not.toContain('VAN');
  expect(trams.lines).toMatchObject([{ Description: 'Weekly hire' }]);
  expect(trams.text).toContain('Total with GST, AUD 55.00');
});

it("shows a pool's bands once, over as many pages as its services need", async () => {
  const vendor = await newVendor(office);
  const services = Array.from({ length: 40 }, (_, at) => `SIM-${at + 10}`);
  await Promise.all(services.map((service) => vendor.service(service)));
  await vendor.plan(perGigabyte('2', { pool: 'customer', included: '10' }), { chargeType: 'DATA' });
  const upload = await usageOf(vendor);
  await office.finalise(
    await upload(
      6,
      services.map((it) => `${it},DATA,${vendor.day(6)},,1,GB,1`),
    ),
  );

  const { pdf, text } = await statementOf(vendor.month(6));
  const pages = pagesOf(pdf);

  expect(text.match(/SIM-\d\d 1\.50 0\.15 1\.65/g)).toHaveLength(40);
  expect(text).toContain('Included, up to 10 GB -10 GB All usage, at 2.00 30 GB 60.00');
  expect(pages[1]).toMatch(/^Service and charge /);
  expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length}`);
});

it('is a draft until its period closes, and then never changes', async () => {
  const vendor = await newVendor(office);
  const period = vendor.month(6);
  await office.admin.post('/customers', { code: 'LOTUS', name: 'Hoa Sen', abn: '51824753556' });
  await vendor.service('VAN', { allocations: vendor.shares({ LOTUS: '50', TRAMS: '50' }) });
  const upload = await usageOf(vendor);
  const post = async (month: number) =>
    office.finalise(await upload(month, [`VAN,HIRE,${vendor.day(month)},Hire,,,50.00`]));
  await post(5);
  await post(6);
  expect((await statementOf(period, 'LOTUS')).text).toContain('DRAFT');

  await books.close(period);
  const closed = await statementOf(period, 'LOTUS');
  expect(closed.text).toContain('Hoa Sen ABN 51 824 753 556');
  expect(closed.text).not.toMatch(/draft/i);

  await office.admin.change('/customers/LOTUS', { name: 'Renamed', abn: null });
  await office.admin.change('/organisation', { name: 'Renamed too' });
  await vendor.changeService('VAN', { name: 'Old van' });
  await office.finalise(await upload(5, [`VAN,TOLL,${vendor.day(5)},Tolls,,,8.00`]));
  expect((await fileOf(period, 'LOTUS', 'statement.pdf')).equals(closed.pdf)).toBe(true);

  const files = await unzip(await download(`/periods/${period}/statements.zip?itemised=true`));
  expect([...files.keys()]).toEqual([
    `statement-LOTUS-${period}.pdf`,
    `statement-LOTUS-${period}-itemised.xlsx`,
    `statement-TRAMS-${period}.pdf`,
    `statement-TRAMS-${period}-itemised.xlsx`,
  ]);
  expect(files.get(`statement-LOTUS-${period}.pdf`).equals(closed.pdf)).toBe(true);
});

it('says so where there is no such customer, or nothing to send', async () => {
  const get = (path: string) => office.supervisor.get(`/periods/1999-01/${path}`);

  await expect(get('statements/NOBODY/statement.pdf')).rejects.toThrow('no such customer');
  await expect(get('statements.zip')).rejects.toThrow('No customer is charged in January 1999');
  expect((await statementOf('1999-01')).text).toContain('Nothing is charged for January 1999');
});

async function unzip(bytes: Buffer) {
  const zip = await fromBufferPromise(bytes);
  const files = new Map<string, Buffer>();

  for await (const entry of zip.eachEntry())
    files.set(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
  return files;
}

import Papa from 'papaparse';
import { booksOf } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

async function download(period: string, file: string) {
  const { status, bytes, headers } = await office.supervisor.send(
    'GET',
    `/periods/${period}/${file}`,
  );
  return {
    status,
    text: bytes.toString(),
    name: /filename="([^"]+)"/.exec(headers.get('Content-Disposition') ?? '')?.[1],
  };
}

/** Each row, as some of its columns joined. */
async function rows(period: string, file: string, ...headings: string[]) {
  const { data: records } = Papa.parse((await download(period, file)).text, {
    header: true,
    skipEmptyLines: true,
  });
  return records.map((record) => headings.map((heading) => record[heading]).join('|'));
}

/** A bill for a taxable service that two cost centres share and a GST-free one, marked up by 10%. */
async function billed([month, day] = [4, 28]) {
  const vendor = await newVendor(office);
  const shared = (costCentre: string, percent: string) => ({
    from: vendor.month(1),
    customer: 'METRO',
    costCentre,
    percent,
  });
  await vendor.service('LINK', { allocations: [shared('NORTH', '75'), shared('SOUTH', '25')] });
  await vendor.service('WATER', { serviceType: vendor.freeType });
  await vendor.plan({ model: 'markup', percent: '10' });

  const type = await vendor.manualType();
  const invoice = vendor.invoice('490.00', '40.00', {
    number: 'INV-7',
    date: vendor.day(month, day),
  });
  const bill = await office.finalise(
    await vendor.key(type, 4, [line('LINK', '400'), line('WATER', '50')], invoice),
  );
  return { vendor, type, bill, april: vendor.month(4) };
}

it('gives Xero bills and sales with their tax stated, and no journal for them', async () => {
  const { vendor, april } = await billed();
  const { year } = vendor;
  const ofLine = ['*UnitAmount', '*TaxType', 'TaxAmount', 'TrackingOption1'];

  expect(
    await rows(
      april,
      'bills.csv?layout=xero',
      '*InvoiceNumber',
      '*InvoiceDate',
      '*DueDate',
      'Total',
      ...ofLine,
    ),
  ).toEqual([
    `INV-7|28/04/${year}|28/05/${year}|490.00|300.00|GST on Expenses|30.00|NORTH`,
    `INV-7|28/04/${year}|28/05/${year}|490.00|100.00|GST on Expenses|10.00|SOUTH`,
    `INV-7|28/04/${year}|28/05/${year}|490.00|50.00|GST Free Expenses|0.00|`,
  ]);
  expect(
    await rows(
      april,
      'sales.csv?layout=xero',
      '*ContactName',
      '*InvoiceNumber',
      'Total',
      ...ofLine,
    ),
  ).toEqual([
    `METRO customer|${april}-METRO|534.00|330.00|GST on Income|33.00|NORTH`,
    `METRO customer|${april}-METRO|534.00|110.00|GST on Income|11.00|SOUTH`,
    `METRO customer|${april}-METRO|534.00|50.00|GST Free Income|0.00|`,
  ]);
  expect(await books.journal(april)).toMatchObject({ payable: '-490.00', receivable: '534.00' });

  expect(await download(april, 'journal.csv?layout=xero')).toMatchObject({
    name: `journal-${april}-xero-draft.csv`,
    text: '*Narration,*Date,Description,*AccountCode,*TaxRate,*Amount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2\n',
  });
});

it('tells a reversal and a replacement from their original, and ends each with a blank line for MYOB', async () => {
  const { vendor, bill, april } = await billed([5, 2]);
  const reversal = await books.undo(bill);
  const replacement = await office.finalise(await books.replace(bill));
  const { text } = await download(april, 'bills.csv?layout=myob');
  const bills = await rows(
    april,
    'bills.csv?layout=myob',
    'Supplier Invoice No.',
    'Amount',
    'Tax Code',
    'Tax Amount',
    'Job',
  );

  expect(bills.filter((row) => row.endsWith('NORTH'))).toEqual([
    'INV-7|300.00|GST|30.00|NORTH',
    `INV-7/R${reversal.number}|-300.00|GST|-30.00|NORTH`,
    `INV-7/B${replacement.number}|300.00|GST|30.00|NORTH`,
  ]);
  expect(new Set(await rows(april, 'bills.csv?layout=myob', 'Date'))).toEqual(
    new Set([`02/05/${vendor.year}`]),
  );
  expect(text.split('\n\n').map((part) => part.split('\n').length)).toEqual([4, 3, 3, 1]);
  expect(
    [...new Set(await rows(april, 'bills.csv?layout=myob', 'Purchase No.'))].map(
      ({ length }) => length,
    ),
  ).toEqual([8, 8, 8]);
});

it('puts what is posted after a reopening in parts of its own, and a later dispute in the journal', async () => {
  const { bill, april } = await billed();
  await books.close(april);
  const loaded = await download(april, 'sales.csv?layout=xero');

  await books.reopen(april);
  const { revision } = await office.read(bill);
  const { openedBy } = await office.supervisor.post(`/batches/${bill.id}/disputes`, {
    revision,
    service: 'WATER',
    chargeType: 'HIRE',
    amount: '20.00',
    reason: 'Too much',
  });
  await office.approve(await office.settled(openedBy));
  await books.close(april);

  expect(await office.supervisor.list(`/periods/${april}/finance-files?layout=xero`)).toEqual([
    { kind: 'bills', part: 1, reopenings: 0, documents: 1, total: '490.00' },
    { kind: 'sales', part: 1, reopenings: 0, documents: 1, total: '534.00' },
    { kind: 'sales', part: 2, reopenings: 1, documents: 1, total: '-20.00' },
    { kind: 'journal', part: 1, reopenings: 1, documents: 1, total: '20.00' },
  ]);
  expect((await download(april, 'sales.csv?layout=xero&part=1')).text).toBe(loaded.text);
  expect(
    await rows(april, 'sales.csv?layout=xero&part=2', '*InvoiceNumber', '*UnitAmount'),
  ).toEqual([`${april}-METRO/2|-20.00`]);
  expect(await rows(april, 'journal.csv?layout=myob', 'Is Credit', 'Amount', 'Tax Code')).toEqual([
    'Y|20.00|N-T',
    'N|20.00|N-T',
  ]);

  expect(await download(april, 'sales.csv?layout=xero')).toMatchObject({
    status: 400,
    text: expect.stringContaining('comes in 2 parts'),
  });
  expect((await download(april, 'sales.csv?layout=xero&part=3')).status).toBe(404);
});

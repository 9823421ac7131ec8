import { invoiceOf, newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const rental = (service, amount) => `${service},01/11/2026,RENTAL,1,month,${amount}`;
const linesOf = ({ id }, filter = '') => office.keyer.list(`/batches/${id}/lines${filter}`);

describe('a file with rows that cannot be read', () => {
  it('keeps the rest, groups the faults by cause, and lists each for download', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload([
      rental('A', '10'),
      rental('A', 'TBA'),
      rental('A', '1O'),
      'A,31/11/2026,RENTAL,1,month,5',
    ]);

    expect(batch.files).toMatchObject([
      { rowsRead: 4, lines: 1, rowsWithProblems: 3, rowsSkipped: 0 },
    ]);
    expect(
      (await office.problems(batch)).filter(({ severity }) => severity === 'error'),
    ).toMatchObject([
      {
        code: 'bad-amount',
        row: 3,
        column: 'Amount',
        count: 2,
        message: expect.stringContaining('"TBA"'),
      },
      { code: 'bad-date', row: 5, column: 'Date', count: 1 },
    ]);
    expect(await office.keyer.get(`/batches/${batch.id}/problems.csv`)).toMatch(
      /bad-amount,charges.csv,3,.*\n.*bad-amount,charges.csv,4,/,
    );
  });

  it('can be replaced', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload([rental('A', 'TBA')]);
    await office.keyer.post(
      `/batches/${batch.id}/files?replaces=${batch.files[0].id}`,
      fileOf(carrier.csvOf(rental('A', '12')), 'mended.csv'),
    );

    expect(await office.settled(batch)).toMatchObject({
      errors: 0,
      files: [{ name: 'mended.csv' }],
      totals: { cost: '12.00' },
    });
  });

  it('can be overridden with a reason and made good by an adjustment', async () => {
    const batch = await (await newCarrier(office)).upload([rental('A', '10'), rental('A', 'TBA')]);
    const [unread] = await office.problems(batch);

    await office.edit(batch, `problems/${unread.id}/override`, {
      reason: 'Taken from the paper bill',
    });
    const adjustments = [
      { service: 'A', chargeType: 'rental', description: 'Row 3', amount: '7.50' },
    ];

    expect(await office.key(batch, { adjustments, ...invoiceOf('19.25', '1.75') })).toMatchObject({
      errors: 0,
      totals: { lines: 2, revenue: '17.50' },
    });
    expect(await office.problems(batch)).toMatchObject([
      {
        severity: 'warning',
        override: { reason: 'Taken from the paper bill', by: { name: 'keyer' } },
      },
    ]);
  });

  it('is read again with a newer format', async () => {
    const carrier = await newCarrier(office);
    const batch = await office.upload(carrier.code, '2026-11', 'Number,Cost\nA,3.00\n');
    expect(batch).toMatchObject({
      totals: { lines: 0 },
      files: [{ format: { version: 1 }, newerFormat: false }],
    });

    await office.admin.change(`/formats/${carrier.code}`, {
      definition: { kind: 'table', columns: { service: 'Number', amount: 'Cost' } },
    });
    expect((await office.read(batch)).files[0].newerFormat).toBe(true);

    await office.edit(batch, `files/${batch.files[0].id}/read-again`);
    expect(await office.settled(batch)).toMatchObject({
      errors: 0,
      totals: { cost: '3.00' },
      files: [{ format: { version: 2 } }],
    });
  });
});

describe('files', () => {
  it('are added and removed while keying', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload([rental('A', '10.01')]);
    const add = (amount) =>
      office.keyer.send(
        'POST',
        `/batches/${batch.id}/files`,
        fileOf(carrier.csvOf(rental('A', amount))),
      );

    expect((await add('10.01')).body.code).toBe('duplicate-file');
    await add('5.01');
    expect((await office.settled(batch)).totals.cost).toBe('15.02');

    const removed = await office.edit(batch, `files/${batch.files[0].id}/remove`, {
      reason: 'Last month',
    });
    expect(removed.totals).toMatchObject({ lines: 1, cost: '5.01' });
    expect(await linesOf(batch)).toMatchObject([{ amount: '5.01' }]);
  });

  it('have their lines paged one after the other, with none lost at the join', async () => {
    const carrier = await newCarrier(office);
    const amounts = Array.from({ length: 230 }, (_, index) => `${index + 1}`);
    const rentals = amounts.map((amount) => rental('A', amount));

    const batch = await carrier.upload(rentals.slice(0, 120));
    await office.keyer.post(
      `/batches/${batch.id}/files`,
      fileOf(carrier.csvOf(...rentals.slice(120)), 'second.csv'),
    );
    await office.settled(batch);

    const seen = [];
    for (let cursor = ''; cursor !== null;) {
      const { items, next } = await office.keyer.get(
        `/batches/${batch.id}/lines?limit=50&cursor=${cursor}`,
      );
      seen.push(...items.map(({ amount }) => amount));
      cursor = next;
    }
    expect(seen).toEqual(amounts);
  });

  it('that span many stored chunks come back whole, and their lines page in order', async () => {
    const rows = Array.from({ length: 60_000 }, (_, n) => rental(n % 3 ? 'GHOST' : 'A', '0.015'));
    const carrier = await newCarrier(office);
    const batch = await carrier.upload(rows);

    expect(batch.totals).toMatchObject({ lines: 60_000, cost: '900.00', revenue: '300.00' });
    expect((await office.problems(batch))[0]).toMatchObject({
      code: 'unknown-service',
      count: 40_000,
      amount: '600.00',
    });
    expect(
      (await office.keyer.get(`/batches/${batch.id}/files/${batch.files[0].id}`)) ===
        carrier.csvOf(...rows),
    ).toBe(true);

    const { next } = await office.keyer.get(`/batches/${batch.id}/lines?limit=2&service=A`);
    expect(await linesOf(batch, `?limit=2&service=A&cursor=${next}`)).toMatchObject([
      { row: 8 },
      { row: 11 },
    ]);
  });
});

describe('a line', () => {
  it('is corrected beside the original, and can be restored', async () => {
    const carrier = await newCarrier(office, {
      services: { A: { METRO: '100' }, B: { TRAMS: '100' } },
    });
    const batch = await carrier.upload([rental('A', '10'), rental('A', '200')]);
    const [, line] = await linesOf(batch);

    await office.edit(batch, `lines/${line.id}/correct`, {
      reason: 'Misprint',
      corrected: { service: 'B', amount: '20' },
    });
    const charges = await office.charges(batch);

    expect(charges).toMatchObject([
      { service: 'A', cost: '10.00' },
      { service: 'B', cost: '20.00' },
    ]);
    expect(await linesOf(batch, `?charge=${charges[1].id}`)).toMatchObject([
      {
        service: 'A',
        amount: '200',
        change: { action: 'correct', corrected: { amount: '20' }, reason: 'Misprint' },
      },
    ]);
    expect((await office.edit(batch, `lines/${line.id}/restore`)).totals.cost).toBe('210.00');
  });

  it('that is corrected can be excluded through its new service, and is not lost to a new reading', async () => {
    const batch = await (await newCarrier(office)).upload([rental('A', '10'), rental('A', '3')]);
    const [, line] = await linesOf(batch);

    await office.edit(batch, `lines/${line.id}/correct`, {
      reason: 'Not this one',
      corrected: { service: 'X' },
    });
    const excluded = await office.edit(batch, 'unknown-services', {
      action: 'exclude',
      reason: 'Not ours',
    });

    expect(excluded).toMatchObject({ errors: 0, totals: { unrecovered: '3.00' } });
    await expect(office.edit(batch, `files/${batch.files[0].id}/read-again`)).rejects.toThrow(
      'has 1 corrected or excluded line',
    );
  });

  it('that is excluded stays in the cost and earns nothing', async () => {
    const batch = await (
      await newCarrier(office)
    ).upload([rental('A', '10.004'), rental('A', '4.004')]);
    const [, line] = await linesOf(batch);

    const { totals } = await office.edit(batch, `lines/${line.id}/exclude`, { reason: 'Disputed' });
    expect(totals).toMatchObject({
      cost: '14.01',
      unrecovered: '4.00',
      rounding: '0.01',
      revenue: '10.00',
      margin: '-4.01',
    });
  });

  it('with no service goes to the default service', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload([rental('A', '1'), ',01/11/2026,ACCOUNT FEE,,,5']);
    expect(await office.messages(batch, 'no-service')).toHaveLength(1);

    await office.admin.change(`/batch-types/${carrier.code}`, { defaultService: 'A' });
    expect(await office.read(batch)).toMatchObject({ errors: 0, totals: { revenue: '6.00' } });
  });
});

describe('unknown services', () => {
  it('are mapped, excluded, or created all at once, each in one revision', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload(
      ['A-OLD', 'NOT-OURS', 'NEW-1', 'NEW-2'].map((service) => rental(service, '10')),
    );
    const mend = (body) => office.edit(batch, 'unknown-services', body);

    await mend({ action: 'map', identifiers: ['A-OLD'], service: carrier.ids.A });
    await mend({ action: 'exclude', identifiers: ['NOT-OURS'], reason: 'Billed to us in error' });
    const allocations = [{ from: '2026-11', customer: 'TRAMS', percent: '100' }];
    const mended = await mend({
      action: 'create',
      serviceType: carrier.code,
      activeFrom: '2026-11-01',
      allocations,
    });

    expect(mended).toMatchObject({
      errors: 0,
      revision: batch.revision + 3,
      totals: { cost: '40.00', unrecovered: '10.00' },
    });
    expect(await office.messages(batch, 'setup-changed')).toEqual([
      'Changed since the last batch: keyer edited the service A.',
      'New set-up: keyer added the services NEW-1 and NEW-2.',
    ]);
    expect(await office.posted(await office.finalise(batch))).toEqual([
      'A RENTAL METRO 10.00 1.00',
      'NEW-1 RENTAL TRAMS 10.00 1.00',
      'NEW-2 RENTAL TRAMS 10.00 1.00',
    ]);

    expect((await carrier.upload(['A-OLD,01/12/2026,RENTAL,1,month,10'], '2026-12')).errors).toBe(
      0,
    );
  });
});

describe('keyed fields', () => {
  it('are checked against their type, and a required one blocks the batch', async () => {
    const fields = [
      { key: 'cycle', label: 'Cycle', type: 'choice', choices: ['Early', 'Late'], required: true },
    ];
    const batch = await (
      await newCarrier(office, { batchType: { fields } })
    ).upload([rental('A', '3')]);

    expect(await office.messages(batch, 'field-missing')).toEqual(['Cycle has not been keyed.']);
    await expect(office.key(batch, { fields: { cycle: 'Soon' } })).rejects.toThrow(
      'Expected one of: Early, Late.',
    );
    expect((await office.key(batch, { fields: { cycle: 'Late' } })).errors).toBe(0);
  });

  it('convert another currency on unrounded sums, and leave the control total in it', async () => {
    const batch = await (
      await newCarrier(office, { batchType: { currency: 'USD' } })
    ).upload([rental('A', '10.004'), rental('A', '10.0')]);
    expect(await office.messages(batch, 'field-missing')).toEqual([
      'Exchange rate (AUD per USD) has not been keyed.',
    ]);

    const keyed = await office.key(batch, {
      fields: { exchangeRate: '1.5' },
      ...invoiceOf('20.00', '0'),
    });
    expect(keyed).toMatchObject({ errors: 0, totals: { cost: '30.01', revenue: '30.01' } });
  });
});

describe('a manual invoice', () => {
  const manual = (input = 'single-manual') =>
    newCarrier(office, {
      services: {
        METER: { METRO: '33.34', REGIONAL: '33.33', TRAMS: '33.33' },
        OTHER: { METRO: '100' },
      },
      batchType: { input, format: null },
    });
  const power = (amount, more = {}) => ({
    service: 'METER',
    chargeType: 'USAGE',
    description: 'Power',
    amount,
    ...more,
  });

  it('starts in keying, and is split by largest remainder', async () => {
    const batch = await office.start((await manual()).code, '2026-11');
    expect(batch).toMatchObject({ status: 'keying', task: { kind: 'keying' } });

    await office.key(batch, { lines: [power('412.37')], ...invoiceOf('453.61', '41.24') });
    expect(await office.posted(await office.finalise(batch))).toEqual([
      'METER USAGE METRO 137.49 13.75',
      'METER USAGE REGIONAL 137.44 13.74',
      'METER USAGE TRAMS 137.44 13.74',
    ]);
  });

  it('may be keyed with GST in its amounts, as a credit note', async () => {
    const batch = await office.start((await manual()).code, '2026-11');
    const keyed = await office.key(batch, {
      lines: [power('-453.61')],
      linesIncludeTax: true,
      ...invoiceOf('-453.61', '-41.24'),
    });

    expect(keyed).toMatchObject({ errors: 0, totals: { cost: '-412.37', tax: '-41.23' } });
  });

  it('that was keyed with GST follows a later change of tax code', async () => {
    const { code } = await manual();
    const batch = await office.key(await office.start(code, '2026-11'), {
      lines: [power('110.00')],
      linesIncludeTax: true,
    });
    expect(batch.totals.cost).toBe('100.00');

    await office.admin.change(`/service-types/${code}`, { taxCode: 'FREE' });
    expect((await office.read(batch)).totals).toMatchObject({ cost: '110.00', tax: '0.00' });
  });

  it('is for one service unless it is a multi manual', async () => {
    const lines = [power('1'), power('2', { service: 'OTHER' })];

    await expect(
      office.key(await office.start((await manual()).code, '2026-11'), { lines }),
    ).rejects.toThrow('lines.1.service');
    expect(
      (
        await office.key(await office.start((await manual('multi-manual')).code, '2026-11'), {
          lines,
        })
      ).totals.cost,
    ).toBe('3.00');
  });

  it('is offered to the next, which is warned of a gap in the dates', async () => {
    const { code } = await manual();
    const november = {
      lines: [power('10', { date: '2026-11-01', dateTo: '2026-11-30' })],
      ...invoiceOf('11.00', '1.00', 'E-1'),
    };
    await office.finalise(await office.key(await office.start(code, '2026-11'), november));

    const december = await office.start(code, '2026-12');
    expect(
      await office.keyer.list(`/batches/${december.id}/earlier-invoices?service=METER`),
    ).toMatchObject([november]);

    await office.key(december, {
      lines: [power('10', { date: '2026-12-04', dateTo: '2026-12-31' })],
    });
    expect(await office.messages(december, 'invoice-dates')).toEqual([
      'METER is billed from 4 Dec 2026, and invoice E-1 ran to 30 Nov 2026: a gap of 3 days.',
    ]);
  });

  it('keeps a draft that a second window cannot overwrite', async () => {
    const { id, revision } = await office.start((await manual()).code, '2026-11');
    const save = (typed) =>
      office.keyer.send('PUT', `/batches/${id}/draft`, { version: 0, content: { typed } });

    await save('41,2');
    expect((await save('other')).body.code).toBe('stale-draft');
    expect(await office.keyer.get(`/batches/${id}/draft`)).toEqual({
      version: 1,
      content: { typed: '41,2' },
    });
    expect((await office.read({ id })).revision).toBe(revision);
  });

  it('takes a scan by its content, whatever its name says', async () => {
    const { id } = await office.start((await manual()).code, '2026-11');
    const attach = (content, name) =>
      office.keyer.send('POST', `/batches/${id}/attachments`, fileOf(content, name));

    expect((await attach('<script>alert(1)</script>', 'bill.pdf')).status).toBe(422);
    const [scan] = (await attach('%PDF-1.4', 'bill.html')).body.attachments;

    const { headers } = await office.reviewer.send('GET', `/batches/${id}/attachments/${scan.id}`);
    expect([headers.get('Content-Type'), headers.get('X-Content-Type-Options')]).toEqual([
      'application/pdf',
      'nosniff',
    ]);
    expect(headers.get('Content-Security-Policy')).toContain("default-src 'none'");
  });
});

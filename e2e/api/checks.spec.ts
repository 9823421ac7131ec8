import { invoiceOf, newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const rental = (service, amount, date = '01/11/2026') =>
  `${service},${date},RENTAL,1,month,${amount}`;
const TWO = { A: { METRO: '100' }, B: { METRO: '100' } };

describe('errors', () => {
  it('a control total that disagrees names both figures', async () => {
    const batch = await office.key(
      await (await newCarrier(office)).upload([rental('A', '1196.225')]),
      invoiceOf('1315.95', '119.62'),
    );

    expect(await office.messages(batch, 'control-total')).toEqual([
      'The invoice total of 1,315.95 less GST of 119.62 is 1,196.33, but the lines add up to 1,196.23, which is 0.10 less.',
    ]);
    expect((await office.attempt(office.keyer, 'submit', batch)).body.errors).toMatchObject([
      { field: 'invoice.total' },
    ]);
  });

  it("a total in a file's trailer is held to before any invoice is keyed", async () => {
    const { code } = await newCarrier(office);
    await office.admin.change(`/formats/${code}`, {
      definition: {
        kind: 'table',
        header: false,
        where: [{ column: 1, equals: 'D' }],
        columns: { service: 2, amount: 3, tax: 4 },
        invoice: {
          total: { where: [{ column: 1, equals: 'T' }], column: 2 },
          number: { where: [{ column: 1, equals: 'T' }], column: 3 },
        },
      },
    });
    const batch = await office.upload(code, '2026-11', 'D,A,10.00,1.00\nT,22.00,N-1\n');

    expect(batch.statedInvoice).toMatchObject({ total: '22.00' });
    expect(await office.messages(batch, 'control-total')).toHaveLength(1);

    await office.settled(
      await office.keyer.post(
        `/batches/${batch.id}/files`,
        fileOf('D,A,10.00,1.00\nT,11.00,N-2\n', 'whole.csv'),
      ),
    );
    expect(await office.messages(batch, 'control-total')).toEqual([
      expect.stringMatching(/^charges.csv: .* 11.00 less\.$/),
    ]);
    expect(await office.messages(batch, 'several-invoices')).toEqual([
      expect.stringContaining('N-1 and N-2'),
    ]);
  });

  it('the same file in a live batch links to it, until that batch is cancelled', async () => {
    const carrier = await newCarrier(office);
    const [first, second] = [
      await carrier.upload([rental('A', '1.11')]),
      await carrier.upload([rental('A', '1.11')]),
    ];

    expect((await office.problems(second))[0]).toMatchObject({
      code: 'duplicate-file',
      otherBatch: { id: first.id },
    });
    expect((await office.key(first, { invoice: null })).errors).toBe(0);

    await office.keyer.post(`/batches/${first.id}/cancel`, { reason: 'Started twice' });
    expect((await office.read(second)).errors).toBe(0);
  });

  it('one that is first found at submission is there to be mended', async () => {
    const carrier = await newCarrier(office);
    const [first, second] = [
      await carrier.upload([rental('A', '4.44')]),
      await carrier.upload([rental('A', '4.44')]),
    ];
    await office.edit(second, `problems/${(await office.problems(second))[0].id}/override`, {
      reason: 'This is the right one',
    });
    await office.finalise(second);

    expect((await office.attempt(office.keyer, 'submit', first)).status).toBe(422);
    expect(await office.messages(first, 'duplicate-file')).toHaveLength(1);
  });

  it('the same invoice is found without case, spaces or punctuation, and can be overridden', async () => {
    const carrier = await newCarrier(office);
    const first = await office.key(
      await carrier.upload([rental('A', '20')]),
      invoiceOf('22.00', '2.00', 'INV-77/a'),
    );
    const second = await carrier.upload([rental('A', '30')]);

    expect(
      await office.keyer.get(`/batches/${second.id}/duplicate-invoice?number=inv%2077A`),
    ).toMatchObject({ batch: { id: first.id } });
    await office.key(second, invoiceOf('33.00', '3.00', 'inv 77A'));
    const [duplicate] = await office.problems(second);
    expect(duplicate).toMatchObject({ code: 'duplicate-invoice', severity: 'error' });

    await office.edit(second, `problems/${duplicate.id}/override`, {
      reason: 'The supplier reused it',
    });
    expect((await office.finalise(second)).warnings).toBe(1);
  });

  it('an inactive or unallocated service is named', async () => {
    const carrier = await newCarrier(office, { services: { BARE: {} } });
    await carrier.addService('ENDED', { METRO: '100' }, { activeTo: '2026-10-31' });
    await carrier.addService('ENDING', { METRO: '100' }, { activeTo: '2026-11-01' });
    const batch = await carrier.upload(
      ['BARE', 'ENDED', 'ENDING'].map((service) => rental(service, '5')),
    );

    expect(await office.messages(batch, 'inactive-service')).toEqual([
      'ENDED ended on 31 Oct 2026, before November 2026.',
    ]);
    expect(await office.messages(batch, 'unallocated-service')).toEqual([
      'BARE is allocated to no customer for November 2026.',
    ]);
  });

  it.each([
    ['A,01/11/2026,DATA,5,min,1', '"min" cannot be converted'],
    ['A,01/11/2026,DATA,,MB,1', '1 line with no quantity'],
    ['A,01/11/2026,DATA,5,,1', 'its quantity has no unit'],
    ['A,01/11/2026,DATA,-512,MB,-1', 'would come to -0.5 GB'],
  ])('usage that has no price is never guessed at: %s', async (row, cause) => {
    const batch = await (await newCarrier(office)).upload([row]);

    expect(batch).toMatchObject({ errors: 1, totals: { revenue: '0.00' } });
    expect((await office.problems(batch))[0].message).toContain(cause);
  });
});

describe('warnings', () => {
  it("allow the supplier's GST half a cent a line", async () => {
    const batch = await (
      await newCarrier(office)
    ).upload([rental('A', '0.05'), rental('A', '0.05')]);

    expect(
      await office.messages(await office.key(batch, invoiceOf('0.12', '0.02')), 'supplier-gst'),
    ).toEqual([]);
    expect(
      await office.messages(await office.key(batch, invoiceOf('0.13', '0.03')), 'supplier-gst'),
    ).toEqual(["The invoice's GST is 0.03, but 10% of its taxable lines is 0.01."]);
  });

  it('count the lines dated outside the period, beyond any days of grace', async () => {
    const carrier = await newCarrier(office);
    const batch = await carrier.upload(
      ['30/10/2026', '15/11/2026', '03/12/2026'].map((date) => rental('A', '1', date)),
    );
    const outside = () => office.messages(batch, 'dates-outside-period');
    expect(await outside()).toEqual([
      '2 lines are dated outside November 2026, from 30 Oct 2026 to 3 Dec 2026.',
    ]);

    await office.admin.change(`/batch-types/${carrier.code}`, { checks: { graceDays: 2 } });
    expect(await outside()).toEqual(['1 line is dated outside November 2026, on 3 Dec 2026.']);

    await office.admin.change(`/batch-types/${carrier.code}`, {
      checks: { off: ['dates-outside-period'] },
    });
    expect(await outside()).toEqual([]);
  });

  it('compare each service with its last three months', async () => {
    const services = { ...TWO, SMALL: { METRO: '100' }, LARGE: { METRO: '100' } };
    const carrier = await newCarrier(office, { services });
    const month = (period, amounts) =>
      carrier.upload(
        Object.entries(amounts).map(([service, amount]) => rental(service, amount, `${period}-01`)),
        period,
      );

    await office.finalise(await month('2026-07', { A: '9000' }));
    await office.finalise(await month('2026-09', { A: '100' }));
    await office.finalise(
      await month('2026-10', { A: '200', B: '40', SMALL: '10', LARGE: '1000' }),
    );
    const batch = await month('2026-11', { A: '300', SMALL: '90', LARGE: '1400' });

    expect(await office.messages(batch, 'swing')).toEqual([
      'A comes to 300.00 this month, 150.00 above its recent average of 150.00.',
    ]);
    expect(await office.messages(batch, 'service-missing')).toEqual([
      'B was billed 40.00 for October 2026, and is not in this batch.',
    ]);
  });

  it('find a service paid for and not used, and revenue below cost, most money first', async () => {
    const batch = await (
      await newCarrier(office, { services: TWO })
    ).upload(['A,02/11/2026,DATA,100,MB,14.00', rental('B', '25')]);

    expect((await office.problems(batch)).map(({ message }) => message).slice(0, 2)).toEqual([
      'B cost 25.00 and has no usage this month.',
      'A DATA earns 10.00, which is below its cost of 14.00.',
    ]);
  });

  it('name the set-up that changed since the last batch', async () => {
    const carrier = await newCarrier(office, { services: TWO });
    await office.finalise(await carrier.upload([rental('A', '8'), rental('B', '8')]));
    await office.admin.change(`/services/${carrier.ids.B}`, { name: 'Renamed' });

    const batch = await carrier.upload(
      [rental('A', '9', '01/12/2026'), rental('B', '9', '01/12/2026')],
      '2026-12',
    );
    expect(await office.messages(batch, 'setup-changed')).toEqual([
      'Changed since the last batch: Admin edited the service B.',
    ]);
  });
});

import {
  batchDetailSchema,
  chargeDetailSchema,
  historyEventSchema,
  ledgerEntrySchema,
  lineSchema,
  problemSchema,
} from '@preprocessor/contracts';
import { invoiceOf, newCarrier } from './support/carrier';
import { useOffice } from './support/office';

const office = useOffice();

const FIRST_FILE = [
  '0491570006,03/11/2026,DATA,3072,MB,4.1035',
  '0491570006,17/11/2026,DATA,4608,MB,6.1515',
  '0491570006,01/11/2026,RENTAL,1,month,25.00',
  '0491570156,09/11/2026,DATA,5120,MB,6.8350',
  '0491570156,01/11/2026,RENTAL,1,month,25.00',
  '0491570156,12/11/2026,RENTAL,0,month,(12.25)',
  'L-00042,30/11/2026,DATA,102912,MB,140.7050',
  '0491570313,21/11/2026,DATA,512,MB,0.6835',
];
const LATE_FILE = ['0491570006,28/11/2026,DATA,15360,MB,20.50'];
const INVOICE = invoiceOf('215.85', '19.62');

async function carrierWithFirstFile() {
  const carrier = await newCarrier(office, {
    markup: '8',
    services: {
      '0491570006': { METRO: '100' },
      '0491570156': { METRO: '50', REGIONAL: '50' },
      'L-00042': { REGIONAL: '100' },
    },
  });
  const bands = [
    { upTo: '100', flatFee: '80.00' },
    { upTo: '500', flatFee: '250.00' },
    { upTo: null, unitPrice: '0.45' },
  ];
  await carrier.priceOn(
    `${carrier.code}-LINK`,
    { model: 'volume', unit: 'GB', unitBase: 1024, bands },
    { serviceType: null, service: carrier.ids['L-00042'], chargeType: 'DATA' },
  );

  const first = await carrier.upload(FIRST_FILE);
  const mend = async () => {
    await carrier.addService('0491570313', { TRAMS: '100' }, {}, office.keyer);
    await office.key(first, INVOICE);
  };
  return { carrier, first, mend };
}

describe("a carrier's month", () => {
  it('goes from file to ledger, to the cent', async () => {
    const { first, mend } = await carrierWithFirstFile();
    expect(first).toMatchObject({ status: 'keying', errors: 1, task: { kind: 'keying' } });

    const [unknown] = await office.problems(first);
    expect(problemSchema.parse(unknown)).toMatchObject({
      code: 'unknown-service',
      service: '0491570313',
      row: 9,
    });
    expect((await office.attempt(office.keyer, 'submit', first)).body).toMatchObject({
      status: 422,
      code: 'has-errors',
    });

    await mend();
    const finalised = batchDetailSchema.parse(await office.finalise(first));

    expect(finalised.totals).toEqual({
      lines: 8,
      cost: '196.23',
      rounding: '-0.01',
      unrecovered: '0.00',
      revenue: '327.02',
      tax: '32.71',
      margin: '130.79',
    });
    expect(await office.posted(first)).toEqual([
      '0491570006 DATA METRO 16.25 1.63',
      '0491570006 RENTAL METRO 27.00 2.70',
      '0491570156 DATA METRO 5.00 0.50',
      '0491570156 DATA REGIONAL 5.00 0.50',
      '0491570156 RENTAL METRO 6.89 0.69',
      '0491570156 RENTAL REGIONAL 6.88 0.69',
      '0491570313 DATA TRAMS 10.00 1.00',
      'L-00042 DATA REGIONAL 250.00 25.00',
    ]);

    const history = (await office.history(first)).map((event) => historyEventSchema.parse(event));
    expect(history.map(({ action, actor, revision }) => [action, actor?.name, revision])).toEqual([
      ['started', 'keyer', 1],
      ['uploaded', 'keyer', 1],
      ['imported', undefined, 2],
      ['repriced', undefined, 3],
      ['keyed', 'keyer', 4],
      ['submitted', 'keyer', 4],
      ['priced', undefined, 4],
      ['approved', 'reviewer', 4],
      ['finalised', undefined, 4],
    ]);
  });

  it('leads from a ledger entry down to the rows of the file', async () => {
    const { first, mend } = await carrierWithFirstFile();
    await mend();
    const { id, files } = await office.finalise(first);

    const entry = ledgerEntrySchema.parse(
      (await office.supervisor.list(`/ledger?period=2026-11&batch=${id}`))[0],
    );
    const charge = chargeDetailSchema.parse(
      await office.reviewer.get(`/batches/${id}/charges/${entry.charge}`),
    );
    const lines = await office.reviewer.list(`/batches/${id}/lines?charge=${entry.charge}`);

    expect(charge).toMatchObject({
      quantity: '7.5',
      unit: 'GB',
      cost: '10.26',
      revenue: '16.25',
      margin: '5.99',
    });
    expect(charge.working[0].steps.map(({ amount }) => amount)).toEqual([
      undefined,
      '0',
      '10.00',
      '6.25',
      '16.25',
    ]);
    expect(lines.map((line) => lineSchema.parse(line))).toMatchObject([
      { row: 2, amount: '4.1035', date: '2026-11-03', file: { name: 'charges.csv' } },
      { row: 3, amount: '6.1515' },
    ]);
    expect(await office.reviewer.get(`/batches/${id}/files/${files[0].id}`)).toContain(
      FIRST_FILE.join('\n'),
    );

    const csv = await office.supervisor.get(`/ledger.csv?period=2026-11&batch=${id}`);
    expect(csv.split('\n').slice(0, 2)).toEqual([
      'batch,customer,costCentre,service,chargeType,quantity,cost,revenue,tax,unit,period,batchNumber,id,forPeriod,description,dateFrom,dateTo,taxPercent',
      `${id},METRO,,0491570006,DATA,7.5,10.26,16.25,1.63,GB,2026-11,${first.number},${entry.id},2026-11,,2026-11-03,2026-11-17,10`,
    ]);
  });

  it('sends late usage back to review if the first batch is finalised before it', async () => {
    const { carrier, first, mend } = await carrierWithFirstFile();
    await mend();
    const late = await office.submit(await carrier.upload(LATE_FILE));
    expect(late.totals.revenue).toBe('35.00');

    await office.finalise(first);
    const returned = await office.approve(late);

    expect(returned).toMatchObject({
      status: 'review',
      revision: late.revision + 1,
      totals: { revenue: '34.25' },
    });
    expect(returned.task.reason).toBe(
      'Another batch for the same month was finalised first, which moved the revenue from 35.00 to 34.25.',
    );
    expect(await office.posted(await office.approve(late))).toEqual([
      '0491570006 DATA METRO 34.25 3.43',
    ]);
  });

  it('is reversed exactly, with a true-up for the usage that remains', async () => {
    const { carrier, first, mend } = await carrierWithFirstFile();
    await mend();
    await office.finalise(first);
    await office.finalise(await carrier.upload(LATE_FILE));

    const reversal = await office.reverse(first);
    expect(reversal).toMatchObject({
      status: 'review',
      totals: { cost: '-196.23', rounding: '0.01', revenue: '-326.27', tax: '-32.63' },
    });
    expect((await office.attempt(office.supervisor, 'approve', reversal)).body.code).toBe(
      'own-batch',
    );

    expect(await office.posted(await office.approve(reversal))).toEqual([
      '0491570006 DATA METRO -16.25 -1.63',
      '0491570006 RENTAL METRO -27.00 -2.70',
      '0491570156 DATA METRO -5.00 -0.50',
      '0491570156 DATA REGIONAL -5.00 -0.50',
      '0491570156 RENTAL METRO -6.89 -0.69',
      '0491570156 RENTAL REGIONAL -6.88 -0.69',
      '0491570313 DATA TRAMS -10.00 -1.00',
      'L-00042 DATA REGIONAL -250.00 -25.00',
      '0491570006 DATA METRO 0.75 0.08',
    ]);

    await expect(office.reverse(first)).rejects.toThrow('already-reversed');
    await expect(office.reverse(reversal)).rejects.toThrow('A reversal cannot be reversed.');
    expect((await office.key(await carrier.upload(FIRST_FILE), INVOICE)).errors).toBe(0);
  });
});

describe("a pool shared by a customer's services", () => {
  const plan = {
    model: 'graduated',
    unit: 'TB',
    pool: 'customer',
    bands: [
      { upTo: '10', unitPrice: '174.08' },
      { upTo: null, unitPrice: '133.12' },
    ],
  };
  const services = { A: { METRO: '100' }, B: { METRO: '100' } };
  const [eight, four] = ['A,05/11/2026,DATA,8,TB,1', 'B,05/11/2026,DATA,4,TB,1'];

  it('is priced once and shared back by usage', async () => {
    const carrier = await newCarrier(office, { plan, services });
    const batch = await office.finalise(await carrier.upload([eight, four]));

    expect(await office.posted(batch)).toEqual([
      'A DATA METRO 1338.03 133.80',
      'B DATA METRO 669.01 66.90',
    ]);
  });

  it('comes to the same shares over two batches', async () => {
    const carrier = await newCarrier(office, { plan, services });
    const first = await office.finalise(await carrier.upload([eight]));
    const second = await office.finalise(await carrier.upload([four]));

    expect([first.totals.revenue, second.totals.revenue]).toEqual(['1392.64', '614.40']);
    expect(await office.posted(second)).toEqual([
      'B DATA METRO 669.01 66.90',
      'A DATA METRO -54.61 -5.46',
    ]);
  });

  it("takes only its customer's part of a shared service", async () => {
    const carrier = await newCarrier(office, {
      plan,
      services: { ...services, A: { METRO: '75', TRAMS: '25' } },
    });
    const batch = await office.finalise(await carrier.upload([eight, 'B,05/11/2026,DATA,6,TB,1']));

    // METRO has 6 + 6 TB, priced 2,007.04. TRAMS has 2 TB at 174.08.
    expect(await office.posted(batch)).toEqual([
      'A DATA METRO 1003.52 100.35',
      'A DATA TRAMS 348.16 34.82',
      'B DATA METRO 1003.52 100.35',
    ]);
  });
});

import { read, utils } from '@e965/xlsx';
import { boardSchema } from '@preprocessor/contracts';
import { invoiceOf, newCarrier } from './support/carrier';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';

// A close also closes unused earlier periods, so each test has a later year than the last.
const office = useOffice();

const rental = (service, amount) => `${service},,RENTAL,1,month,${amount}`;
const boardOf = async (period) =>
  boardSchema.parse(await office.supervisor.get(`/periods/${period}`));
const close = (period) => office.supervisor.send('POST', `/periods/${period}/close`);
const download = async (path) => (await office.supervisor.send('GET', path)).bytes;
const rowsIn = (workbook) => utils.sheet_to_json(read(workbook).Sheets.Sheet1);

describe('the board', () => {
  it('shows what is expected, and closing lists only what stands in the way', async () => {
    const expecting = (more = {}) =>
      newCarrier(office, { batchType: { expected: { from: '2020-01', ...more } } });
    const [done, open, absent, quarterly] = [
      await expecting(),
      await expecting(),
      await expecting(),
      await expecting({ everyMonths: 3 }),
    ];

    await office.finalise(await done.upload([rental('A', '100')], '2020-02'));
    const inReview = await office.submit(await open.upload([rental('A', '40')], '2020-02'));
    await open.upload([rental('A', '7')], '2020-03');

    const board = await boardOf('2020-02');
    expect(board.rows.map(({ batchType, state }) => [batchType, state])).toEqual([
      [done.code, 'finalised'],
      [open.code, 'in-progress'],
      [absent.code, 'late'],
    ]);
    expect(board).toMatchObject({
      preliminary: { revenue: '40.00' },
      final: { revenue: '100.00' },
    });
    expect(board.months.at(-1)).toEqual({ period: '2020-02', cost: '100.00', revenue: '100.00' });
    expect((await close('2020-02')).body.errors.map(({ field }) => field)).toEqual([
      'open-batch',
      'missing-input',
    ]);

    await office.supervisor.post('/periods/2020-02/waivers', {
      batchType: absent.code,
      reason: 'No bill this month',
    });
    await office.supervisor.post(`/batches/${inReview.id}/move-on`, { reason: 'In dispute' });
    expect((await close('2020-02')).body).toMatchObject({
      status: 'closed',
      preliminary: { revenue: '0.00' },
    });

    expect((await boardOf('2020-03')).preliminary.revenue).toBe('47.00');
    expect(await office.approve(inReview)).toMatchObject({
      period: '2020-02',
      postedPeriod: '2020-03',
    });

    for (const { code } of [done, open, absent, quarterly])
      await office.admin.change(`/batch-types/${code}`, { expected: null });
  });
});

describe('a closed period', () => {
  it('sends a late batch and a reversal to the first open period, priced as of its own', async () => {
    const carrier = await newCarrier(office);
    const first = await office.finalise(await carrier.upload(['A,,DATA,7.5,GB,1'], '2021-11'));
    for (const period of ['2021-11', '2021-12']) await close(period);

    const late = await office.finalise(await carrier.upload(['A,,DATA,15,GB,2'], '2021-11'));
    expect(late).toMatchObject({ postedPeriod: '2022-01', totals: { revenue: '34.25' } });
    expect(await office.approve(await office.reverse(first))).toMatchObject({
      postedPeriod: '2022-01',
      totals: { revenue: '-15.50' },
    });

    await office.supervisor.post('/periods/2021-11/reopen', { reason: 'Audit query' });
    expect(await office.supervisor.list('/periods/2021-11/history')).toMatchObject([
      { action: 'reopened', comment: 'Audit query' },
      { action: 'closed' },
    ]);
  });

  it('has nothing posted into it by a batch that races its close', async () => {
    const carrier = await newCarrier(office);

    for (const [month, next] of [
      ['2023-01', '2023-02'],
      ['2023-04', '2023-05'],
      ['2023-07', '2023-08'],
    ]) {
      await close(month);
      const batch = await office.submit(
        await carrier.upload([rental('A', month.slice(-1))], month),
      );

      // Until it has posted in `next`, it stands in the way of closing that.
      await office.attempt(office.reviewer, 'approve', batch);
      const closed = await eventually(
        async () => (await close(next)).body,
        ({ code }) => code !== 'obstacles',
      );

      expect(closed).toMatchObject({
        status: 'closed',
        final: { revenue: `${month.slice(-1)}.00` },
      });
      expect((await office.read(batch)).postedPeriod).toBe(next);
    }
  });

  it('is kept shut by Postgres as well', async () => {
    const again = `INSERT INTO ledger_entry (batch_id, charge_id, position, period, usage_period, customer, percent,
                     service_id, service, service_type, charge_type, cost, revenue, tax, tax_code, tax_rate, lines)
                   SELECT batch_id, charge_id, 99, $1, usage_period, customer, percent,
                     service_id, service, service_type, charge_type, cost, revenue, tax, tax_code, tax_rate, lines
                   FROM ledger_entry LIMIT 1`;
    await office.finalise(await (await newCarrier(office)).upload([rental('A', '1')], '2023-11'));
    await close('2023-11');

    for (const period of ['2023-11', '2023-10']) {
      await expect(office.sql(again, [period])).rejects.toThrow(
        'nothing can be posted into a closed period',
      );
    }
  });
});

describe('exports', () => {
  it('each take exactly what is not yet exported, and give the same bytes again', async () => {
    const carrier = await newCarrier(office, {
      services: { '0042': { METRO: '50', TRAMS: '50' } },
    });
    await office.supervisor.send('POST', '/exports');

    await office.finalise(await carrier.upload(['0042,,=FEE,,,10.01'], '2024-03'));
    const answers = await Promise.all([1, 2].map(() => office.supervisor.send('POST', '/exports')));
    const { body: made } = answers.find(({ status }) => status === 201);

    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect(made).toMatchObject({ entries: 2, revenue: '10.01', tax: '1.00', periods: ['2024-03'] });

    const [csv, xlsx] = [
      await download(`/exports/${made.number}/entries.csv`),
      await download(`/exports/${made.number}/entries.xlsx`),
    ];
    expect(`${csv}`).toBe(`${await download('/ledger.csv?period=2024-03')}`);
    expect(`${csv}`).toContain(",0042,'=FEE,");
    expect(rowsIn(xlsx)).toMatchObject([
      { service: '0042', chargeType: '=FEE', revenue: 5.01 },
      { revenue: 5 },
    ]);

    await office.finalise(await carrier.upload([rental('0042', '2')], '2024-03'));
    expect(await office.supervisor.post('/exports')).toMatchObject({
      number: made.number + 1,
      revenue: '2.00',
    });
    expect(csv.equals(await download(`/exports/${made.number}/entries.csv`))).toBe(true);
    expect(xlsx.equals(await download(`/exports/${made.number}/entries.xlsx`))).toBe(true);
  });
});

describe("a period's accounts", () => {
  let carrier;

  beforeAll(async () => {
    carrier = await newCarrier(office, {
      markup: '10',
      services: { A: { METRO: '100' }, B: { TRAMS: '100' } },
    });
    await office.admin.change(`/service-types/${carrier.code}`, { costAccount: '5110' });

    const batch = await carrier.upload(
      [rental('A', '100.004'), rental('B', '50.004'), rental('STRAY', '20.00')],
      '2025-06',
    );
    await office.edit(batch, 'unknown-services', { action: 'exclude', reason: 'Not ours' });
    await office.finalise(await office.key(batch, invoiceOf('187.01', '17.00')));
  });

  it("balance, with payables equal to the suppliers' invoices", async () => {
    const { lines, debit, credit } = await office.supervisor.get('/periods/2025-06/journal');

    expect(
      lines.map((line) => `${line.account} ${line.purpose} ${line.debit} ${line.credit}`),
    ).toEqual([
      '5110 cost 150.00 0.00',
      '5900 unrecovered 20.00 0.00',
      '5990 rounding 0.01 0.00',
      '2200 gst-paid 17.00 0.00',
      '2100 payable 0.00 187.01',
      '1200 receivable 121.00 0.00',
      '1200 receivable 60.50 0.00',
      '4000 revenue 0.00 165.00',
      '2200 gst-collected 0.00 16.50',
    ]);
    expect([debit, credit]).toEqual(['368.51', '368.51']);
  });

  it('give each customer a statement with no cost in it', async () => {
    expect(
      `${await download('/periods/2025-06/statements/TRAMS/statement.csv')}`.split('\n'),
    ).toEqual([
      'Service,Description,Charge type,Cost centre,Quantity,Unit,Amount,GST,Total,For month,Details,From,To',
      'B,B,RENTAL,,1,month,55.00,5.50,60.50,2025-06,,,',
      'Total,,,,,,55.00,5.50,60.50,,,,',
      '',
    ]);
  });

  it('are reported by supplier, and from there by customer', async () => {
    expect(await office.reviewer.list('/reports?period=2025-06&by=supplier')).toMatchObject([
      { code: carrier.code, revenue: '165.00', margin: '15.00' },
    ]);
    expect(
      await office.reviewer.list(`/reports?period=2025-06&by=customer&supplier=${carrier.code}`),
    ).toMatchObject([
      { code: 'METRO', revenue: '110.00' },
      { code: 'TRAMS', revenue: '55.00' },
    ]);
  });

  it('keep their codes while the period is closed', async () => {
    const codes = async () => {
      const { lines } = await office.supervisor.get('/periods/2025-06/journal');
      return ['cost', 'payable', 'revenue'].map(
        (of) => lines.find((it) => it.purpose === of).account,
      );
    };
    const { accounts } = await office.admin.get('/organisation');

    await office.supervisor.post('/periods/2025-06/close');
    await office.admin.change('/organisation', { accounts: { ...accounts, payable: '2150' } });
    await office.admin.change(`/service-types/${carrier.code}`, {
      costAccount: '5120',
      revenueAccount: '4120',
    });
    expect(await codes()).toEqual(['5110', '2100', '4000']);

    await office.supervisor.post('/periods/2025-06/reopen', { reason: 'A new chart of accounts' });
    expect(await codes()).toEqual(['5120', '2150', '4120']);
  });
});

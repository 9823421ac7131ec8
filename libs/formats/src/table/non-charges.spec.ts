import { read } from '../read.fixture';

const DESCRIBED = {
  kind: 'table',
  columns: { service: 'Service', description: 'Details', amount: 'Amount' },
};
const BARE = { kind: 'table', columns: { service: 'Service', amount: 'Amount' } };
const bill = (rows, format = DESCRIBED) =>
  read(['Service,Details,Amount', ...rows, ''].join('\n'), format);

describe.each([
  ['a mapped column', DESCRIBED],
  ['a column that the format leaves aside', BARE],
])('a label in %s', (_, format) => {
  it.each([
    ['subtotals', ['A,Plan,40', 'A,Data,10', 'A,Subtotal,50', 'B,Plan,30', 'B,Sub-total,30'], []],
    ["an account's total", ['A,Plan,50', 'B,Plan,30', '7001,Account total,80'], []],
    [
      'totals above their lines',
      ['A,Service total,50', 'A,Plan,40', 'A,Data,10', 'B,Service total,30', 'B,Plan,30'],
      [],
    ],
    [
      'totals that name their service',
      ['A1,Plan,50', 'A1,Total for A1,50', 'B1,Plan,30', 'B1,B1 total,30'],
      [],
    ],
    ['page totals', ['A,Plan,50', ',Carried forward,50', ',Balance b/f,50', 'B,Plan,30'], []],
    [
      'an earlier balance, its payment and the amount due',
      [
        '7001,Previous balance,120',
        '7001,Payment received - thank you,-100',
        'A,Plan,50',
        'B,Plan,30',
        ',Total amount due,100',
      ],
      ['warning not-a-charge 2'],
    ],
    [
      'a top-up',
      ['A,Trip,50', 'B,Trip,30', 'A,Auto top-up payment Visa,-50'],
      ['warning not-a-charge 4'],
    ],
    [
      'the last bill',
      ['7001,Amount of your last bill,88', '7001,You paid,-50', 'A,Plan,50', 'B,Plan,30'],
      ['warning not-a-charge 2'],
    ],
    [
      'subtotals in other words',
      [
        'A,Plan,45',
        'A,Calls,5',
        'A,Charges for this service,50',
        'B,Plan,30',
        'B,Charges for this service,30',
      ],
      ['warning taken-as-total 4'],
    ],
    [
      'a sum with no service',
      ['A,Plan,50', 'B,Plan,30', ',Altogether,80', ',Plus 10% GST,8', ',Please pay,88'],
      ['warning taken-as-total 4'],
    ],
    [
      'a bare payment',
      ['A,Plan,50', 'B,Plan,30', 'A,BPAY payment 3 Nov,-75'],
      ['warning not-a-charge 4'],
    ],
    [
      'a closing balance',
      ['A,Plan,50', 'B,Plan,30', ',Closing balance,95'],
      ['warning not-a-charge 4'],
    ],
  ])('makes no charge of %s', async (_, rows, found) => {
    expect(await bill(rows, format)).toMatchObject({ amount: '80', found });
  });

  it("takes rows of tax for the invoice's, once", async () => {
    const rows = [
      'A,Peak,100',
      'A,Supply,20',
      'A,GST,12',
      'A,Total,132',
      'B,Peak,50',
      'B,GST (10%),5',
      ',Total GST,17',
      ',Total,187',
    ];

    expect(await bill(rows, format)).toMatchObject({
      amount: '170',
      tax: '17',
      invoice: { tax: '17', total: '187' },
      found: [],
    });
  });

  it('keeps charges whose words only resemble one', async () => {
    const rows = [
      'A,Late payment fee,5',
      'A,Handset payment,20',
      'A,Total Care plan,9',
      'B,Payment,6',
      'B,Land tax,7',
      'B,Data carried forward,0',
    ];

    expect(await bill(rows, format)).toMatchObject({ amount: '47', lineCount: 6, found: [] });
  });

  it.each([
    ['50', '131'],
    ['43', '124'],
  ])('keeps a merchant called Total, which charges %s', async (charge, amount) => {
    expect(await bill(['C1,Shell,50', `C2,Total,${charge}`, 'C3,BP,31'], format)).toMatchObject({
      amount,
      found: [],
    });
  });

  it('reports a total that is not that of the lines below it', async () => {
    expect((await bill(['A,Service total,55', 'A,Plan,40', 'A,Data,10'], format)).found).toEqual([
      'error total-disagrees 2',
    ]);
  });
});

describe('a word that a column uses for charges', () => {
  it.each([
    ['a column headed as tax codes', 'Service,Tax code,Amount\nA,GST,50\nB,,30\nC,,0\n'],
    ['a column that holds them', 'Service,Class,Amount\nA,GST,50\nB,FRE,30\n'],
    ['a summary', 'Service,Kind,Amount\nA,Total,50\nB,Total,30\n'],
  ])('marks no row in %s', async (_, text) => {
    expect(await read(text, BARE)).toMatchObject({ amount: '80', found: [] });
  });

  it('is suspected where the tax is far too large', async () => {
    expect((await read('Service,Class,Amount\nA,GST,50\nB,,30\nC,,1\n', BARE)).found).toEqual([
      'warning tax-rows-large 2',
    ]);
  });
});

it('checks a total that stands above a pivot', async () => {
  const format = { kind: 'table', service: 'AWS', columns: { amount: 'Costs' } };

  expect(
    await read('Account,Costs\nAccount total,52\n2026-11-01,23\n2026-11-02,29\n', format),
  ).toMatchObject({ amount: '52', found: [] });
});

it('finds a label between the columns of fixed-width text', async () => {
  const format = {
    kind: 'fixed-width',
    columns: { service: { start: 1, width: 3 }, amount: { start: 17, width: 5 } },
  };
  const text = 'A1   Plan       40.00\nA1   Data       10.00\nA1   Subtotal   50.00\n';

  expect(await read(text, format)).toMatchObject({ amount: '50.00', found: [] });
});

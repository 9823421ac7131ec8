import { BASIC, read, readRows, workbookOf, zipOf } from '../read.fixture';

const table = (columns, settings = {}) => ({
  kind: 'table',
  columns: { service: 'Service', ...columns },
  ...settings,
});
const derived = (field, column, settings = {}) =>
  table({ [field]: 'Worked' }, { derivedColumns: [{ name: 'Worked', ...column }], ...settings });
const each = ({ lines }, ...fields) =>
  lines.map((line) => fields.map((field) => line[field]).join(' '));

describe('a derived figure', () => {
  const text = 'Service,A,B,C\nS,10.5,2,0.25\n';

  it.each([
    [{ column: 'A', minus: 'B' }, '8.5'],
    [{ column: 'A', plus: 'C' }, '10.75'],
    [{ column: 'A', through: 'C' }, '12.75'],
    [{ column: 'B', times: 'C' }, '0.5'],
    [{ column: 'A', scale: '0.01' }, '0.105'],
    [{ column: 'A', minus: 'B', times: 'C', scale: '2' }, '4.25'],
    [{ firstOf: ['Missing', 'B', 'A'] }, '2'],
  ])('works out %j', async (column, amount) => {
    expect(await read(text, derived('amount', column))).toMatchObject({ amount, found: [] });
  });

  it('names the cell that it cannot read, and takes no empty one for zero unasked', async () => {
    const reads = 'Service,Old,New\nS,,10650\nT,x,5\n';
    const { problems } = await read(reads, derived('quantity', { column: 'New', minus: 'Old' }));

    expect(problems).toMatchObject([
      { row: 2, column: 'Old', message: expect.stringContaining('"blankIsZero"') },
      { row: 3, column: 'Old', message: '"x" is not a number.' },
    ]);
  });

  it('warns of a meter that has gone backwards', async () => {
    const { found } = await read(
      'Service,Old,New\nS,99990,12\n',
      derived('quantity', { column: 'New', minus: 'Old' }),
    );
    expect(found).toEqual(['warning negative-difference 2']);
  });

  it('follows the decimal mark and the currency of its cells', async () => {
    const result = await read(
      'Service;A;B\nS;1.200,50 €;\nT;;0,25 €\n',
      derived('amount', { column: 'A', minus: 'B', blankIsZero: true }),
    );
    expect(result).toMatchObject({ amount: '1200.25', currency: 'EUR', found: [] });
  });
});

describe('a value carried down', () => {
  const carried = (source) =>
    table({ date: 'Date', amount: 'Amount' }, { derivedColumns: [{ name: 'Service', ...source }] });

  it.each([
    [
      { above: { label: 'Phone' }, before: ' (' },
      'Date,Amount\nPhone: A1 (Depot)\n1/11/26,4\n2/11/26,1\nTotal for A1,5\nPhone: B2\n1/11/26,3\n',
    ],
    [
      { above: { label: 'Phone' } },
      'Phone,A1\nDate,Amount\n1/11/26,4\n2/11/26,1\nPhone,B2\nDate,Amount\n1/11/26,3\n',
    ],
    [{ title: 'heading' }, 'Date,Amount\nA1,\n1/11/26,4\n2/11/26,1\nB2,\n1/11/26,3\n'],
    [
      { above: { column: 'Service' } },
      'Service,Date,Amount\nA1,1/11/26,4\nSubtotal,,4\nService,Date,Amount\n,2/11/26,1\nB2,1/11/26,3\n',
    ],
  ])('comes from %j', async (source, text) => {
    const result = await read(text, carried(source));
    expect([each(result, 'service', 'amount'), result.found]).toEqual([
      ['A1 4', 'A1 1', 'B2 3'],
      [],
    ]);
  });

  it("ends at its group's total", async () => {
    const result = await read(
      'Date,Amount\nPhone: A1\n1/11/26,4\nTotal for A1,4\n2/11/26,9\n',
      carried({ above: { label: 'Phone' } }),
    );
    expect(result.lines.map(({ service }) => service)).toEqual(['A1', null]);
  });

  it('comes from a parent record in fixed-width text', async () => {
    const type = { start: 1, width: 1 };
    const result = await read('SA1\nC 400{\nC 150}\nSB2\nC 030E\n', {
      kind: 'fixed-width',
      where: [{ column: type, equals: 'C' }],
      derivedColumns: [
        {
          name: 'Parent',
          above: { column: { start: 2, width: 2 }, where: [{ column: type, equals: 'S' }] },
        },
      ],
      columns: { amount: { start: 3, width: 4 } },
      derivedFields: { service: 'Parent' },
      impliedDecimals: { amount: 2 },
    });

    expect([each(result, 'service', 'amount'), result.found]).toEqual([
      ['A1 40.00', 'A1 -15.00', 'B2 3.05'],
      [],
    ]);
  });
});

describe('a row of several parts', () => {
  const parts = [
    { chargeType: 'Access', amount: 'Access' },
    { chargeType: 'Data', amount: 'Data', quantity: 'MB', unit: 'MB' },
  ];

  it("gives a line for each that holds anything, and shares the row's tax", async () => {
    const result = await read(
      'Service,Access,MB,Data,GST\nA,40,512,10,5.01\nB,30,,,3\nTotal,70,512,10,8.01\n',
      table({ tax: 'GST' }, { parts }),
    );

    expect(each(result, 'service', 'chargeType', 'quantity', 'amount', 'tax')).toEqual([
      'A ACCESS  40 4.01',
      'A DATA 512 10 1.00',
      'B ACCESS  30 3',
    ]);
    expect([result.rowsRead, result.found]).toEqual([3, []]);
  });

  it('reports a bad cell once, and a row with no figure', async () => {
    const text = 'Service,Date,Access,MB,Data\nA,soon,40,1,1\nB,1/11/26,,,\n';
    expect((await read(text, table({ date: 'Date' }, { parts }))).found).toEqual([
      'error bad-date 2',
      'error bad-amount 3',
    ]);
  });
});

describe('a column that marks rows', () => {
  it('makes credits of them, whether or not they have a sign', async () => {
    const format = table(
      { amount: 'Amount', quantity: 'Qty' },
      { creditWhere: [{ column: 'Sign', equals: 'CR' }] },
    );
    const result = await read(
      'Service,Qty,Amount,Sign\nA,2,40,DR\nA,1,15,CR\nA,-1,-5,cr\n',
      format,
    );

    expect(each(result, 'quantity', 'amount')).toEqual(['2 40', '-1 -15', '-1 -5']);
  });

  it.each([
    [true, ['50 5', '22 0']],
    [false, ['55 5.5', '22 0']],
  ])('frees them of tax where amountsIncludeTax is %s', async (amountsIncludeTax, lines) => {
    const format = table(
      { amount: 'Amount' },
      { amountsIncludeTax, taxFreeWhere: [{ column: 'Code', equals: 'FRE' }] },
    );
    expect(
      each(await read('Service,Amount,Code\nA,55,GST\nA,22,FRE\n', format), 'amount', 'tax'),
    ).toEqual(lines);
  });
});

describe('a file of several tables', () => {
  const text =
    'Calls\nService,Date,Seconds,Amount\nA,1/11/26,120,0.50\n\nData\nService,Date,Amount,MB\nA,1/11/26,10.00,2048\nTotal,,10.50,\n';

  it('is read by the headings of each, once asked', async () => {
    expect((await read(text)).found).toContain('error another-table 6');
    expect(await read(text, { ...BASIC, severalTables: true })).toMatchObject({
      amount: '10.50',
      found: [],
    });
  });

  const book = workbookOf({
    Mobiles: [
      ['Service', 'Date', 'Amount'],
      ['A', '1/11/26', 40],
    ],
    More: [['B', '1/11/26', 5]],
    Links: [
      ['Amount', 'Service', 'Date'],
      [25, 'C', '1/11/26'],
      ['x', 'D', '1/11/26'],
    ],
    Fees: [
      ['Fee', 'Cost'],
      ['Paper bill', 2],
    ],
  });

  it('is read in every sheet, and says which sheet a row or a figure is in', async () => {
    const result = await read(book, { ...BASIC, sheet: '*' });

    expect(each(result, 'amount', 'description')).toEqual(['40 Mobiles', '5 More', '25 Links']);
    expect(result.problems).toMatchObject([
      { code: 'bad-amount', row: 3, message: 'In "Links": "x" is not a number.' },
      { code: 'sheet-unread', message: expect.stringContaining('figures in "Fees"') },
    ]);
  });

  it('is read in every part of a zip', async () => {
    const part = (amount) => `Service,Date,Amount\nA,1/11/26,${amount}\nTotal,,${amount}\n`;
    const files = { 'part10.csv': part(1), 'part2.csv': part(2) };

    expect(await read(zipOf(files))).toMatchObject({
      lines: [{ amount: '2' }, { amount: '1' }],
      found: ['warning several-files'],
    });
    expect(
      await read(zipOf({ ...files, 'sum.csv': 'Bill,3\n' }), { ...BASIC, entry: '*' }),
    ).toMatchObject({ amount: '3', found: ['warning file-unread'] });
  });
});

describe('values as programs write them', () => {
  it.each([
    '2026-11',
    'Nov-26',
    'November 2026',
    '202611',
    '11/2026',
    '01/11/2026 - 30/11/2026',
    '1 Nov 2026 to 30 Nov 2026',
    '1 - 30 Nov 2026',
    '1 Nov to 31 Jan 2027',
    '2026-11-01T00:00:00Z/2026-11-02T00:00:00Z',
    '10:15:00 AEDT 2026-11-01',
    'Sun Nov 01 10:15:00 AEDT 2026',
    '2026-11-01-10.15.00.000000',
    '1793491200',
    '1793491200000',
  ])('reads %s as 1 November', async (date) => {
    expect((await readRows([`A,${date},1`])).lines).toMatchObject([{ date: '2026-11-01' }]);
  });

  it("dates a Unix time by the format's clock", async () => {
    const rows = ['A,1793451599,1', 'A,1793451600,1'];
    expect(each(await readRows(rows, { timeZone: 'Australia/Sydney' }), 'date')).toEqual([
      '2026-10-31',
      '2026-11-01',
    ]);
  });

  it('doubts dates that fall in one month only with the month first', async () => {
    const rows = ['A,11/02/2026,1', 'A,11/03/2026,1'];

    expect((await readRows(rows)).found).toEqual(['warning month-first']);
    expect((await readRows(rows, { dateOrder: 'DMY' })).found).toEqual([]);
    expect((await readRows(['A,01/10/2026,1', 'A,01/11/2026,1'])).found).toEqual([]);
  });

  it('reads quantities with their units, and amounts in words or cents', async () => {
    const text =
      'Service,Usage,Amount\nA,1.5 GB,Free\nA,512mb,Included\nA,2m 5s,12.5c\nA,1h 2m,4\nA,3 pints,5C\n';
    const result = await read(text, table({ quantity: 'Usage', amount: 'Amount' }));

    expect(each(result, 'quantity', 'unit', 'amount')).toEqual([
      '1.5 GB 0',
      '512 MB 0',
      '125 s 0.125',
      '3720 s 4',
    ]);
    expect(result.found).toEqual(['error bad-quantity 6', 'error bad-amount 6']);
  });

  it('takes no last C or D for a digit, as it may be a credit or a debit', async () => {
    expect((await readRows(['A,,0001500C'], { impliedDecimals: { amount: 2 } })).found).toEqual([
      'error bad-amount 2',
    ]);
  });

  it('gives back the minutes that a workbook took for hours, or warns', async () => {
    const book = workbookOf({
      Calls: [
        ['Service', 'Time'],
        ['A', { t: 'n', v: 125 / 1440, z: 'h:mm' }],
        ['A', { t: 'n', v: 1510 / 1440, z: '[h]:mm:ss' }],
      ],
    });
    const format = table({ quantity: 'Time' });
    const unasked = await read(book, format);

    expect(each(await read(book, { ...format, shortDurations: 'm:ss' }), 'quantity')).toEqual([
      '125',
      '1510',
    ]);
    expect([each(unasked, 'quantity'), unasked.found]).toEqual([
      ['7500', '90600'],
      ['warning duration-in-hours 2'],
    ]);
  });

  it("finds a currency in a cell's format", async () => {
    const cell = (z) => ['A', null, { t: 'n', v: 5, z }];
    const book = (...formats) =>
      workbookOf({ Bill: [['Service', 'Date', 'Amount'], ...formats.map(cell)] });

    expect((await read(book('"US$"#,##0.00', '"$"0.00'))).currency).toBe('USD');
    expect((await read(book('[$€-407]#,##0.00', '[$USD] 0.00'))).found).toEqual([
      'error bad-currency 3',
    ]);
  });
});

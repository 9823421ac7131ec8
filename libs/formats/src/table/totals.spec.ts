import { BASIC, read, readRows } from '../read.fixture';

const LINES = ['A1,1/11/2026,10.00', 'A2,1/11/2026,20.00'];

describe('total rows', () => {
  it.each([
    ['a total', [...LINES, 'TOTAL:,,30']],
    ['a label in another column', [...LINES, ',Grand total,30.00']],
    ['a total of something', [...LINES, 'Total for November,,30.00']],
    ['a total above the lines', ['Total,,30.00', ...LINES]],
    ['nested subtotals', [LINES[0], 'A1 Total,,10', LINES[1], 'A2 Total,,20', 'Total,,30']],
    ['subtotals that repeat the service', [LINES[0], 'A1,Subtotal,10', LINES[1], 'A2,Subtotal,20']],
    ['a total with GST', [...LINES, 'Total ex GST,,30', 'Total incl. GST,,33']],
  ])('checks %s and makes no line of it', async (_, rows) => {
    const { amount, lineCount, found } = await readRows(rows);
    expect([amount, lineCount, found]).toEqual(['30.00', 2, []]);
  });

  it.each([
    [[...LINES, 'Total,,45.00'], 4],
    [['Total,,45.00', ...LINES], 2],
    [[...LINES, 'Subtotal,,30', 'Total,,0'], 5],
    [[...LINES, 'Total,,33'], 4],
  ])('reports the one that disagrees in %j', async (rows, row) => {
    const { lineCount, found } = await readRows(rows);
    expect([lineCount, found]).toEqual([2, [`error total-disagrees ${row}`]]);
  });

  it('accepts a total rounded to cents', async () => {
    expect((await readRows(['A,,1.004', 'B,,1.004', 'Total,,2.01'])).found).toEqual([]);
  });

  it("takes a GST row and the total after it as the invoice's", async () => {
    const { invoice, amount, found } = await readRows([
      ...LINES,
      'Subtotal,,30',
      'GST 10%,,3',
      'Total,,33',
    ]);
    expect([invoice.tax, invoice.total, amount, found]).toEqual(['3', '33', '30.00', []]);
  });

  it('keeps services whose names only resemble a label', async () => {
    const { lineCount, found } = await readRows([
      ...LINES,
      'Total Tools,1/11/2026,30',
      'GST001,,5',
    ]);
    expect([lineCount, found]).toEqual([4, []]);
  });

  it('warns either way about a figure with no label', async () => {
    expect(await readRows([...LINES, ',,30'])).toMatchObject({
      lineCount: 2,
      found: ['warning taken-as-total 4'],
    });
    expect(await readRows([...LINES, ',,31'])).toMatchObject({
      lineCount: 3,
      found: ['warning unlabelled-line 4'],
    });
  });

  it('keeps equal figures in a file that has nothing else', async () => {
    const format = { kind: 'table', service: 'HQ', columns: { amount: 'Amount' } };
    expect((await read('Amount\n5\n5\n', format)).amount).toBe('10');
  });

  it('looks for none when told not to', async () => {
    expect((await readRows([...LINES, 'Total,,30'], { totalRows: false })).lineCount).toBe(3);
  });
});

describe("an invoice's details", () => {
  const records = {
    kind: 'table',
    header: false,
    where: [{ column: 1, equals: 'D' }],
    columns: { service: 2, amount: 3 },
    invoice: {
      number: { row: 1, column: 2 },
      date: { row: 1, column: 3 },
      subtotal: { where: [{ column: 1, equals: 'T' }], column: 2 },
      tax: { where: [{ column: 1, equals: 'T' }], column: 3 },
    },
  };
  const start = 'H,INV-7,20261130,Acme\nD,A1,10.00\nD,A2,20.00\n';

  it('come from header and trailer records', async () => {
    expect(await read(`${start}T,30.00,3.00\n`, records)).toMatchObject({
      invoice: { number: 'INV-7', date: '2026-11-30', total: '33.00', tax: '3.00' },
      rowsRead: 4,
      rowsSkipped: 2,
      found: [],
    });
  });

  it('show that a row is missing, or the end of the file', async () => {
    expect((await read(`${start}T,35.00,3.50\n`, records)).found).toEqual([
      'error total-disagrees 4',
    ]);
    expect((await read(start, records)).found).toContain('error invoice-detail-missing');
  });

  it('come from beside a label, and not from a line that begins like one', async () => {
    const { invoice, lineCount } = await read(
      'Invoice no: 1001\nInvoice date,30 Nov 2026\nService,Date,Amount\nInvoice no 5,1/11/2026,1\n',
      { ...BASIC, invoice: { number: { label: 'Invoice No' }, date: { label: 'Invoice date:' } } },
    );
    expect([invoice.number, invoice.date, lineCount]).toEqual(['1001', '2026-11-30', 1]);
  });

  it('warn where the lines belong to several invoices', async () => {
    const { found } = await read('Service,Date,Amount,Bill\nA,,1,X1\nB,,1,X2\n', {
      ...BASIC,
      invoice: { number: { column: 'Bill' } },
    });
    expect(found).toEqual(['warning several-invoices 3']);
  });
});

import iconv from 'iconv-lite';
import { BASIC, read, readRows } from '../read.fixture';

const columns = (named) => ({ kind: 'table', columns: { service: 'Service', ...named } });

describe('a table', () => {
  it('maps every field, and numbers rows as a spreadsheet does', async () => {
    const { lines, currency, rowsRead, rowsSkipped } = await read(
      'Monthly bill\n\n GST ,service,Day,TYPE,Notes,Qty,Unit,Amount,Ccy\n' +
        '0.41,="0491570006",3/11/26,Data,"Two\nlines",3072,MB,4.1035,nzd\n' +
        ',,,,Account fee,NULL,,5,\n',
      columns({
        ...{ date: 'Day', chargeType: 'Type', description: 'Notes', quantity: 'Qty' },
        ...{ unit: 'Unit', amount: 'Amount', tax: 'GST', currency: 'Ccy' },
      }),
    );

    expect(lines).toEqual([
      {
        row: 4,
        service: '0491570006',
        date: '2026-11-03',
        chargeType: 'DATA',
        description: 'Two\nlines',
        quantity: '3072',
        unit: 'MB',
        amount: '4.1035',
        tax: '0.41',
      },
      {
        row: 5,
        service: null,
        date: null,
        chargeType: 'GENERAL',
        description: 'Account fee',
        quantity: null,
        unit: null,
        amount: '5',
        tax: '0',
      },
    ]);
    expect([currency, rowsRead, rowsSkipped]).toEqual(['NZD', 3, 1]);
  });

  it('names the row, the column and the text of each cell that it cannot read', async () => {
    const { problems, rowsWithProblems } = await readRows(['A1,11/24/2026,TBA']);

    expect(rowsWithProblems).toBe(1);
    expect(problems).toMatchObject([
      {
        code: 'bad-date',
        row: 2,
        column: 'Date',
        message: expect.stringMatching(/"11\/24\/2026".*"dateOrder" to "MDY"/),
      },
      { code: 'bad-amount', row: 2, column: 'Amount', message: '"TBA" is not a number.' },
    ]);
  });

  it.each([
    ['an empty amount', 'A2,1/11/2026,', 'bad-amount'],
    ['an identifier that Excel rounded', '8.96101E+18,1/11/2026,1', 'bad-service'],
    ["a spreadsheet's error", '#REF!,1/11/2026,1', 'bad-service'],
    ['a NUL in an identifier', 'A\0B,1/11/2026,1', 'bad-service'],
    ['an identifier of 201 characters', `${'A'.repeat(201)},1/11/2026,1`, 'bad-service'],
    ['an unquoted comma', 'A2,1/11/2026,1,200.00', 'wrong-cell-count'],
    ['a missing cell', 'A2,12.50', 'wrong-cell-count'],
    ['a row with another separator', 'Radio site;1/11/2026;5', 'wrong-cell-count'],
    ['a misplaced quote', '"A2,1/11/2026"x,5', 'bad-quotes'],
    ['a second currency', 'A2,1/11/2026,€5', 'bad-currency'],
    ['a second decimal mark', 'A2,1/11/2026,"12,50"', 'bad-amount'],
  ])('fails only the row with %s', async (_, row, code) => {
    const { found, amount } = await readRows(['A1,1/11/2026,$1.50', row, 'A3,1/11/2026,2.25']);
    expect([found, amount]).toEqual([[`error ${code} 3`], '3.75']);
  });

  it('takes rows that leave off their empty last cells, but not one that may be cut short', async () => {
    expect((await read('Service,Date,Amount,Note\nA1,,5\nA2,,6')).found).toEqual([]);
    expect((await read('Service,Date,Amount,Note\nA1,,5,x\nA2,,6')).found).toEqual([
      'error wrong-cell-count 3',
    ]);
  });

  it('sees an unquoted comma that pushes only an empty cell off the end', async () => {
    const { found } = await read('Service,Date,Amount,Note\nA1,,5,\nA2,,1,200.00,\n');
    expect(found).toEqual(['error wrong-cell-count 3']);
  });

  it('sees an unquoted comma that moves the cell by which rows are picked', async () => {
    const { found } = await read('Service,Date,Amount,Kind\nA1,,5,D\nA2,,1,200.00,D\n', {
      ...BASIC,
      where: [{ column: 'Kind', equals: 'D' }],
    });
    expect(found).toEqual(['error wrong-cell-count 3']);
  });

  it('warns of a row that two stray quotes have swallowed', async () => {
    const { found } = await read('Service,Date,Note,Amount\nA1,,"Rack,5\nA2,,Shelf 19",6\n');
    expect(found).toEqual(['warning rows-in-cell 2']);
  });

  it.each([
    ['windows-1251', 'Связь', ['warning other-encoding 2']],
    ['gb18030', '电话费', ['warning other-encoding 2']],
    ['windows-1252', 'Ligação à créée', []],
  ])(
    'warns if a description in %s is garbled, until it is told the encoding',
    async (encoding, text, found) => {
      const file = iconv.encode(`Service,Notes,Amount\nA1,${text},5\n`, encoding);
      const format = columns({ description: 'Notes', amount: 'Amount' });

      expect(await read(file, format)).toMatchObject({ found });
      expect(await read(file, { ...format, encoding })).toMatchObject({
        found: [],
        lines: [{ description: text }],
      });
    },
  );

  it('skips a repeated header, and a closing note with a warning', async () => {
    const { found, amount } = await readRows([
      'A1,,1',
      'Service,Date,Amount',
      'A1,,1',
      'End of report',
    ]);
    expect([found, amount]).toEqual([['warning note-skipped 5'], '2']);
  });

  it.each([
    ['Service,Date,Charge\nA1,,1', 'error missing-column 1'],
    ['Service,Date,Amount,amount\nA1,,1,2', 'error ambiguous-column'],
    ['Service,Date,Amount\n', 'error no-lines'],
    ['', 'error no-lines'],
    ['%PDF-1.7\n', 'error unreadable-file'],
    ['<orders><order/></orders>', 'error wrong-kind'],
  ])('refuses %j', async (content, problem) => {
    expect((await read(content)).found).toEqual([problem]);
  });

  it('decodes an accent far down a file, and a Windows byte among UTF-8', async () => {
    const { totals } = await read(
      Buffer.concat([
        Buffer.from(`Service,Date,Amount\n${'A1,,1\n'.repeat(30_000)}Zoë Müller `),
        Buffer.from('Caf\xe9 \x80,,1\n', 'latin1'),
      ]),
    );
    expect(totals.map(({ service }) => service)).toEqual(['A1', 'Zoë Müller Café €']);
  });

  describe('decimal mark', () => {
    it('is settled by any figure that can be read only one way', async () => {
      expect((await read('Service;Date;Amount\nA;;1.234\nB;;0,5\n')).amount).toBe('1234.5');
      expect((await read('Service;Date;Amount\nA;;1.234\nB;;0.5\n')).amount).toBe('1.734');
    });

    it('is asked for where nothing settles it', async () => {
      const content = 'Service;Date;Amount\nA;;1.234\n';

      expect((await read(content)).problems[0].message).toMatch(/1\.234 or 1234.*"decimalMark"/);
      expect((await read(content, { ...BASIC, decimalMark: ',' })).amount).toBe('1234');
    });

    it('is not turned by one mistyped figure in a comma-separated file', async () => {
      const { amount, found } = await readRows(['A,,"1,200"', 'B,,"3,400"', 'C,,"12,50"']);
      expect([amount, found]).toEqual(['4600', ['error bad-amount 4']]);
    });
  });

  describe('settings', () => {
    it('picks rows, and warns of one that misses only by a dropped zero', async () => {
      const { amount, found } = await readRows(['01,,1', '02,,2', '1,,4', '03,,8'], {
        where: [{ column: 'Service', oneOf: ['01', '03'] }],
      });
      expect([amount, found]).toEqual(['9', ['warning nearly-picked 4']]);
    });

    it('reads another code page only when told which', async () => {
      const bytes = Buffer.from('Service,Date,Amount\n\xcb\xe8\xed\xe8\xff,,1\n', 'latin1');

      expect((await read(bytes)).problems[0].message).toContain('"encoding"');
      expect((await read(bytes, { ...BASIC, encoding: 'windows-1251' })).lines[0].service).toBe(
        'Линия',
      );
    });

    it('applies implied decimals and flips the sign', async () => {
      const { amount, found } = await readRows(['A,,0001250', 'B,,-5', 'C,,12.50'], {
        impliedDecimals: { amount: 2 },
        flipSign: true,
      });
      expect([amount, found]).toEqual(['-12.45', ['error bad-amount 4']]);
    });

    it('takes GST out of amounts that include it, and loses nothing', async () => {
      const { lines } = await readRows(['A,,110.00', 'B,,10'], { amountsIncludeTax: true });
      expect(lines).toMatchObject([
        { amount: '100', tax: '10.00' },
        { amount: '9.090909090909', tax: '0.909090909091' },
      ]);
    });

    it('prefers the GST that a file states', async () => {
      const format = { ...columns({ amount: 'Gross', tax: 'GST' }), amountsIncludeTax: true };
      const { amount, tax } = await read('Service,Gross,GST\nA,110,10\nB,50,\n', format);
      expect([amount, tax]).toEqual(['150', '10']);
    });

    it('fills empty cells with constants, and with zero if told to', async () => {
      const { lines } = await readRows([',1/11/2026,'], {
        service: 'HQ',
        chargeType: 'Fee',
        blankIsZero: true,
      });
      expect(lines).toMatchObject([{ service: 'HQ', chargeType: 'FEE', amount: '0' }]);
    });

    it.each([
      [{ australianPhone: true }, ['+61 491 570 006', '491570006', '(04) 9157-0006'], '0491570006'],
      [{ australianPhone: true }, ['CCT 61-1'], 'CCT 61-1'],
      [{ padTo: 6 }, ['123', '000123'], '000123'],
      [{ removeSpaces: true, upperCase: true }, ['avc 001', 'AVC001'], 'AVC001'],
    ])('normalises identifiers by %j', async (identifiers, written, service) => {
      const { totals } = await readRows(
        written.map((text) => `${text},,1`),
        { identifiers },
      );
      expect(totals).toMatchObject([{ service }]);
    });

    it('reads durations as seconds, and asks what two parts mean', async () => {
      const content = 'Service,Time\nA,1:01:30\nB,2:05\n';
      const format = { ...columns({ quantity: 'Time' }), unit: 'min' };

      expect((await read(content, format)).problems[0].message).toMatch(/"2:05".*"shortDurations"/);
      expect((await read(content, { ...format, shortDurations: 'm:ss' })).lines).toMatchObject([
        { quantity: '3690', unit: 's' },
        { quantity: '125', unit: 's' },
      ]);
    });
  });
});

import { BASIC, read, workbookOf, zipOf } from '../read.fixture';

const HEADER = ['Service', 'Date', 'Amount'];
const number = (v, z) => ({ t: 'n', v, z });

describe('a workbook', () => {
  it.each([
    ['xlsx', false, 46329],
    ['xlsx', true, 44867],
    ['xls', false, 46329],
  ])('gives values as they were typed (%s, 1904 system %s)', async (bookType, date1904, serial) => {
    const row = [
      number(491570006, '0000000000'),
      number(serial + 0.99, 'm/d/yy'),
      number(0.1 + 0.2, '"$"0'),
    ];
    const { lines } = await read(
      workbookOf({ Bill: [['Title'], [], HEADER, row] }, { bookType, date1904 }),
    );

    expect(lines).toMatchObject([
      { row: 4, service: '0491570006', date: '2026-11-03', amount: '0.3' },
    ]);
  });

  it('applies a decimal comma to text and not to numbers', async () => {
    const book = workbookOf({ Bill: [HEADER, ['A', null, 1.234], ['B', null, '1.234']] });
    expect((await read(book, { ...BASIC, decimalMark: ',' })).amount).toBe('1235.234');
  });

  it('reads a time of more than a day as seconds', async () => {
    const book = workbookOf({ Calls: [['A', number(1.5, '[h]:mm:ss')]] });
    const { lines } = await read(book, {
      kind: 'table',
      header: false,
      columns: { service: 1, quantity: 2 },
    });
    expect(lines).toMatchObject([{ quantity: '129600', unit: 's' }]);
  });

  it('fails errors, formulas with no result, and identifiers too long to have been kept', async () => {
    const rows = [
      ['A', null, { t: 'e', v: 7 }],
      ['B', null, { t: 'n', f: '1+1' }],
      [8.96101234567891e18, null, 1],
    ];
    const { found } = await read(workbookOf({ Bill: [HEADER, ...rows] }), {
      ...BASIC,
      blankIsZero: true,
    });
    expect(found).toEqual(['error bad-amount 2', 'error bad-amount 3', 'error bad-service 4']);
  });

  it('carries a merged service down its rows', async () => {
    const book = workbookOf(
      { Bill: [HEADER, ['A', null, 1], [null, null, 1]] },
      {},
      ({ Sheets }) => {
        Sheets.Bill['!merges'] = [{ s: { r: 1, c: 0 }, e: { r: 2, c: 0 } }];
      },
    );
    expect((await read(book)).totals).toMatchObject([{ service: 'A', amount: '2' }]);
  });

  it('finds the sheet by its headings, inside a zip', async () => {
    const book = workbookOf({ Cover: [['Your bill']], Detail: [HEADER, ['A', null, 7]] });
    expect(await read(zipOf({ 'bill.xlsx': book }))).toMatchObject({
      amount: '7',
      found: [],
      detected: { sheet: 'Detail' },
    });
  });

  it('asks which sheet where two have the headings', async () => {
    const book = workbookOf({ Oct: [HEADER, ['A', null, 1]], Nov: [HEADER, ['A', null, 2]] });

    expect((await read(book)).found).toEqual(['error ambiguous-sheet']);
    expect(await read(book, { ...BASIC, sheet: 'nov' })).toMatchObject({
      amount: '2',
      found: ['warning sheet-unread'],
    });
    expect(await read(book, { ...BASIC, skipSheets: ['oct'] })).toMatchObject({
      amount: '2',
      found: [],
    });
    expect((await read(book, { ...BASIC, sheet: 3 })).found).toEqual(['error missing-sheet']);
  });

  it('refuses one that is damaged', async () => {
    const book = workbookOf({ Bill: [HEADER] }, { bookType: 'xls' });
    expect((await read(book.subarray(0, 600))).found).toEqual(['error unreadable-file']);
  });
});

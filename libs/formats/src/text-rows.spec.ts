import { readTable, tableRowReader } from '.';
import { BASIC, sourceOf, workbookOf } from './read.fixture';

describe('readTable', () => {
  it('gives tidied text, and a problem for a row that it cannot split', async () => {
    const { rows, problems } = await readTable(
      sourceOf('\uFEFFcode;name\n\n="007"; Acme \n"x;y\n'),
    );

    expect(rows).toEqual([
      { row: 1, cells: ['code', 'name'] },
      { row: 3, cells: ['007', 'Acme'] },
    ]);
    expect(problems).toMatchObject([{ code: 'bad-quotes', row: 4 }]);
  });

  it("gives a workbook's dates as YYYY-MM-DD", async () => {
    const book = workbookOf({ Services: [['A', null, { t: 'n', v: 46329, z: 'd-mmm-yy' }]] });
    expect((await readTable(sourceOf(book))).rows).toEqual([
      { row: 1, cells: ['A', '', '2026-11-03'] },
    ]);
  });
});

describe('tableRowReader', () => {
  it("maps a query's rows as it would a file's", () => {
    const reader = tableRowReader(BASIC, ['amount', 'service', 'date']);

    expect(reader.read(['1.234', 'Total', null], 1).line).toMatchObject({
      service: 'Total',
      amount: '1.234',
    });
    expect(reader.read(['x', 'A1', null], 2)).toMatchObject({
      line: null,
      problems: [{ code: 'bad-amount', row: 2 }],
    });
    expect(reader.finish().summary).toMatchObject({ rowsRead: 2, rowsWithProblems: 1 });
  });

  it('reports a missing column once, even with no rows', () => {
    expect(tableRowReader(BASIC, ['service', 'date']).finish().problems).toMatchObject([
      { code: 'missing-column' },
    ]);
  });
});

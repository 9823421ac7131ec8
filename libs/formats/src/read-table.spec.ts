import { readTable } from './read-table';
import { sourceOf, workbookOf } from './read.fixture';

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

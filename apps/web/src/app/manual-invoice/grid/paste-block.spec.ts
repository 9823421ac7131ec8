import { COLUMN_KEYS } from './columns';
import { pasteBlock, readBlock } from './paste-block';

describe('reading the clipboard', () => {
  it.each([
    [
      'Excel’s last line break',
      'a\tb\r\nc\td\r\n',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
    ],
    ['empty cells', '\tb\t\n\n\t\td', [['', 'b', ''], [''], ['', '', 'd']]],
    ['a cell of two lines', '"Rack\n""B"""\t5', [['Rack "B"', '5']]],
    ['quotes that are only text', '"Big" cable\t19" rack', [['"Big" cable', '19" rack']]],
    ['nothing', '\r\n', []],
  ])('%s', (_, text, block) => {
    expect(readBlock(text)).toEqual(block);
  });
});

describe('pasting', () => {
  const rows = [{ cells: { description: 'Usage', unit: 'day' }, last: { amount: '1.00' } }];
  const paste = (column, text, row = 0) =>
    pasteBlock(rows, COLUMN_KEYS, { row, column }, readBlock(text));

  it('fills down and right, adds rows, and keeps what it cannot read', () => {
    expect(paste('rate', '$0.25\t(1200.5)\n1O\t5 CR')).toEqual({
      rows: [
        {
          ...rows[0],
          cells: { description: 'Usage', unit: 'day', rate: '0.25', amount: '-1,200.50' },
        },
        { cells: { rate: '1O', amount: '-5.00' } },
      ],
    });
  });

  it('follows headings wherever the cursor is', () => {
    expect(paste('tax', 'AMOUNT\tQty\tDate\n7\t2\t3/11/26', 1).rows[1]).toEqual({
      cells: { amount: '7.00', quantity: '2', date: '3 Nov 2026' },
    });
  });

  it.each([
    ['amount', '1\t2\t3', '“3” would fall beyond the last column'],
    ['service', 'Service\tAmount\tColour\nA\t1\tred', 'no column called “Colour”'],
    ['amount', '1\n'.repeat(2001), 'at most 2000 lines'],
  ])('refuses a block that would lose something (%#)', (column, text, refusal) => {
    expect(paste(column, text)).toEqual({ refusal: expect.stringContaining(refusal) });
  });
});

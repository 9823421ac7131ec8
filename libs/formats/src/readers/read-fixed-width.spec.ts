import { read } from '../read.fixture';

const type = (equals) => [{ column: { start: 1, width: 1 }, equals }];
const format = {
  kind: 'fixed-width',
  where: type('D'),
  columns: {
    service: { start: 2, width: 10 },
    date: { start: 12, width: 8 },
    amount: { start: 21, width: 7 },
  },
  impliedDecimals: { amount: 2 },
  invoice: {
    number: { where: type('H'), column: { start: 2, width: 8 } },
    subtotal: { where: type('T'), column: { start: 2, width: 9 } },
  },
};

const fileWith = (row) =>
  [
    'HINV-0042',
    'D049157000620261103 0001250',
    'DCCT-9     20261104 -000250',
    row,
    'T000002000',
  ].join('\r\n');

describe('fixed-width text', () => {
  it('is read by position, with its header and trailer', async () => {
    expect(await read(fileWith('DCCT-9     20261105 0001000'), format)).toMatchObject({
      invoiceNumber: 'INV-0042',
      found: [],
      lines: [
        { row: 2, service: '0491570006', date: '2026-11-03', amount: '12.50' },
        { row: 3, service: 'CCT-9', amount: '-2.50' },
        { row: 4, amount: '10.00' },
      ],
    });
  });

  it.each([
    ['cut short', 'DCCT-9     20261105 00010'],
    ['pushed right', 'DCCT-9     20261105  0001000'],
    ['too wide for its place', 'DCCT-9     20261105-1001000'],
    ['signed outside its place', 'DCCT-9     20261105 0001000 CR'],
  ])('fails a figure that is %s', async (_, row) => {
    const { found, lineCount } = await read(fileWith(row), format);
    expect([found[0], lineCount]).toEqual(['error misaligned-row 4', 2]);
  });
});

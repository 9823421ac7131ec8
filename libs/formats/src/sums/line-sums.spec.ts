import { LineSums } from './line-sums';

describe('LineSums', () => {
  it('sums exactly by service, charge type and unit', () => {
    const line = { service: 'A', chargeType: 'DATA', unit: 'MB', description: null, tax: '0' };
    const sums = new LineSums();

    const lines = [
      { row: 2, date: '2026-11-09', quantity: '1.5', amount: '0.1' },
      { row: 3, date: null, quantity: null, amount: '5', service: null },
      { row: 4, date: '2026-11-02', quantity: null, amount: '0.20000000001', tax: '-0.02' },
      { row: 5, date: null, quantity: '1', amount: '1', unit: 'GB' },
    ].map((differences) => ({ ...line, ...differences }));

    expect(lines.map((each) => sums.add(sums.coder.code(each)))).toEqual([0, 1, 0, 2]);

    const [first, second] = sums.list();
    expect(first).toEqual({
      ...{
        service: 'A',
        chargeType: 'DATA',
        unit: 'MB',
        lineCount: 2,
        linesWithoutQuantity: 1,
        linesWithUsage: 1,
      },
      ...{ quantity: '1.5', amount: '0.30000000001', tax: '-0.02' },
      ...{ firstDate: '2026-11-02', lastDate: '2026-11-09', firstRow: 2, variant: 0, index: 0 },
    });
    expect(second).toMatchObject({ service: null, quantity: null, firstDate: null });
  });
});

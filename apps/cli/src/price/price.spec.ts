import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { price } from './price';

const folder = mkdtempSync(join(tmpdir(), 'price-'));
const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
const amounts = () => JSON.parse(log.mock.lastCall[0]).map(({ amount }) => amount);

function planWith(perLine?: string) {
  const file = join(folder, 'plan.json');
  const bands = [{ upTo: null, unitPrice: '2.15' }];

  writeFileSync(file, JSON.stringify({ model: 'graduated', unit: 'min', bands, perLine }));
  return file;
}

afterAll(() => rmSync(folder, { recursive: true }));

describe('preprocessor price', () => {
  it('takes a quantity as one line, unless it is given a count', async () => {
    await price(planWith('0.25'), ['2', '0'], { json: true });
    expect(amounts()).toEqual(['4.55', '0.00']);

    await price(planWith('0.25'), ['2'], { lines: '3', json: true });
    expect(amounts()).toEqual(['5.05']);
  });

  it('refuses a count that is no whole number, or that would change nothing', async () => {
    await expect(price(planWith('0.25'), ['2'], { lines: '1.5' })).rejects.toThrow(/not a count/);
    await expect(price(planWith(), ['2'], { lines: '3' })).rejects.toThrow(/has no "perLine"/);
  });
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from './inspect';

const folder = mkdtempSync(join(tmpdir(), 'inspect-'));
const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
const printed = () => log.mock.lastCall[0];

function fileOf(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

afterAll(() => rmSync(folder, { recursive: true }));

describe('preprocessor inspect', () => {
  it('prints one JSON object, with exact sums', async () => {
    const file = fileOf('a.csv', 'Ref,Cost\nA1,4.1035\nA1,6.1515\n');
    const format = fileOf(
      'a.json',
      '\uFEFF{"kind":"table","columns":{"service":"Ref","amount":2}}',
    );

    expect(await inspect(file, { format, json: true })).toBe(0);
    expect(JSON.parse(printed())).toMatchObject({ lineCount: 2, amount: '10.2550', guessed: null });
  });

  it('says what it guessed and where the errors are, and exits with 1', async () => {
    expect(await inspect(fileOf('b.csv', 'Service,Amount\nA1,5\nA2,TBA\n'), {})).toBe(1);

    expect(printed()).toContain('"Amount" was taken for the amount');
    expect(printed()).toContain('Error in row 3, column Amount: "TBA" is not a number.');
  });

  it('names a file or a format that it cannot use', async () => {
    const file = fileOf('c.csv', '');

    await expect(inspect(join(folder, 'none.csv'), {})).rejects.toThrow(/There is no file/);
    await expect(inspect(file, { format: 'telstra' })).rejects.toThrow(
      /built-in format \(telstra-obs/,
    );
    await expect(inspect(file, { format: fileOf('c.json', '{') })).rejects.toThrow(/is not JSON/);
    await expect(inspect(file, { format: fileOf('d.json', '{}') })).rejects.toThrow(
      /is not a format/,
    );
  });
});

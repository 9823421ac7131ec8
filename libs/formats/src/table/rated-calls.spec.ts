import { formatDefinitionSchema } from '@preprocessor/contracts';
import { read } from '../read.fixture';

const CALLS = { kind: 'table', columns: { service: 'From', quantity: 'Seconds' }, unit: 's' };
const THIRTY_SIX = { first: '30', step: '6' };

const readCalls = (settings: object, ...rows: string[]) =>
  read(['From,To,Result,Seconds', ...rows, ''].join('\n'), { ...CALLS, ...settings });
const lasting = (...seconds: string[]) => seconds.map((each) => `A,1,OK,${each}`);
const prefix = (chargeType: string, startsWith: string) => ({
  chargeType,
  where: [{ column: 'To', startsWith }],
});
const faultsIn = (settings: object) =>
  formatDefinitionSchema
    .safeParse({ ...CALLS, ...settings })
    .error?.issues.map(({ path }) => path.join('.'));

describe('rounding up', () => {
  it.each([
    [
      '30',
      '6',
      ['0', '1', '30', '30.001', '36', '37', '-32'],
      ['0', '30', '30', '36', '36', '42', '-36'],
    ],
    ['45', '30', ['46', '75', '76'], ['75', '75', '105']],
    ['0', '0.1', ['0.00', '0.01', '0.30', '100.01'], ['0.00', '0.1', '0.30', '100.1']],
    ['60', '60', ['0:01:01', '0:00:00'], ['120', '0']],
  ])('goes to %s and then by %s', async (first, step, written, rounded) => {
    const { lines } = await readCalls({ roundUp: { first, step } }, ...lasting(...written));
    expect(lines.map(({ quantity }) => quantity)).toEqual(rounded);
  });

  it('says what the file said, and holds a total row to that', async () => {
    const { lines, found } = await readCalls(
      { roundUp: THIRTY_SIX },
      ...lasting('32', '60'),
      'Total,,,92',
    );

    expect(lines.map(({ description }) => description)).toEqual(['32 s before rounding', null]);
    expect(found).toEqual([]);
  });

  it('will not guess whether steps are minutes where a duration is read in seconds', async () => {
    const { found } = await readCalls({ unit: 'min', roundUp: THIRTY_SIX }, ...lasting('0:01:30'));
    expect(found).toEqual(['error bad-quantity 2']);
  });

  it('refuses steps of nothing, and rounding with no quantity', () => {
    expect(faultsIn({ roundUp: { first: '30', step: '0' } })).toEqual(['roundUp.step']);
    expect(faultsIn({ columns: { service: 1, amount: 2 }, roundUp: THIRTY_SIX })).toEqual([
      'columns.quantity',
    ]);
  });
});

describe('rules for the charge type', () => {
  const unanswered = { chargeType: 'Unanswered', where: [{ column: 'Result', notEquals: 'ok' }] };
  const prefixes = [
    prefix('NATIONAL', '0'),
    prefix('MOBILE', '04'),
    { chargeType: 'WORLD', where: [{ column: 'To', startsWithOneOf: ['+', '0011'] }] },
    { ...prefix('NZ', '001164'), roundUp: { first: '60', step: '60' } },
  ];

  it.each([
    ['shortest', prefixes],
    ['longest', prefixes.toReversed()],
  ])('let the longest prefix win with the %s first', async (_, rules) => {
    const { lines } = await readCalls(
      { chargeType: 'LOCAL', roundUp: THIRTY_SIX, chargeTypeRules: [unanswered, ...rules] },
      ...['0355501234', '0491570110', '+442079460123', '001144207', '0011649', '55501234'].map(
        (to) => `A,${to},OK,32`,
      ),
      'A,0491570110,BUSY,0',
    );

    expect(lines.map(({ chargeType, quantity }) => `${chargeType} ${quantity}`)).toEqual([
      'NATIONAL 36',
      'MOBILE 36',
      'WORLD 36',
      'WORLD 36',
      'NZ 60',
      'LOCAL 36',
      'UNANSWERED 0',
    ]);
  });

  it('otherwise take the first that a row meets', async () => {
    const { lines } = await readCalls(
      { chargeTypeRules: [prefix('MOBILE', '04'), unanswered, prefix('SECOND', '04')] },
      'A,04,BUSY,0',
      'A,03,BUSY,0',
    );
    expect(lines.map(({ chargeType }) => chargeType)).toEqual(['MOBILE', 'UNANSWERED']);
  });

  it('read fixed-width text', async () => {
    const { lines } = await read('A 0491570110  32\nA 0355501234   5\n', {
      kind: 'fixed-width',
      columns: { service: { start: 1, width: 1 }, quantity: { start: 13, width: 4 } },
      roundUp: THIRTY_SIX,
      chargeTypeRules: [
        { chargeType: 'MOBILE', where: [{ column: { start: 3, width: 10 }, startsWith: '04' }] },
      ],
    });

    expect(lines).toMatchObject([
      { chargeType: 'MOBILE', quantity: '36' },
      { chargeType: 'GENERAL', quantity: '30' },
    ]);
  });

  it('name a column that the file lacks', async () => {
    const { problems } = await read('From,Seconds\nA,5\n', { ...CALLS, chargeTypeRules: prefixes });
    expect(problems).toMatchObject([
      { code: 'missing-column', message: expect.stringContaining('"To"') },
    ]);
  });

  it('need a condition, and positions where there is no header', () => {
    expect(faultsIn({ chargeTypeRules: [{ chargeType: 'A', where: [] }] })).toEqual([
      'chargeTypeRules.0.where',
    ]);
    expect(
      faultsIn({
        header: false,
        columns: { service: 1, quantity: 2 },
        chargeTypeRules: [unanswered],
      }),
    ).toEqual(['chargeTypeRules.0.where.0.column']);
  });
});

import { formatDefinitionSchema, type UsagePlan } from '@preprocessor/contracts';
import { bufferSource, builtInFormats, inspectFile } from '@preprocessor/formats';
import {
  addDays,
  decimal,
  groupBy,
  money,
  price,
  sum,
  taxOn,
  toBaseUnits,
  toPlanUnits,
} from '@preprocessor/pricing';

const at = (unitPrice: string, unit: string, perLine?: string): UsagePlan => ({
  model: 'graduated',
  unit,
  bands: [{ upTo: null, unitPrice }],
  perLine,
});

/** Reads a file, and prices each month of each charge type on its plan. */
async function charges(rows: string[], format: object, plans: Record<string, UsagePlan>) {
  const source = bufferSource(Buffer.from(rows.join('\n')));
  const { lines, problems } = await inspectFile(source, formatDefinitionSchema.parse(format));
  expect(problems).toEqual([]);

  const pools = groupBy(
    lines.filter(({ chargeType }) => chargeType in plans),
    ({ chargeType, date }) => chargeType + date.slice(0, 7),
  );

  return [...pools.values()].map((pool) => {
    const [{ chargeType }] = pool;
    const plan = plans[chargeType];
    const usage = sum(pool.map(({ quantity, unit }) => toBaseUnits(decimal(quantity), unit, plan)));
    const withUsage = pool.filter(({ quantity }) => decimal(quantity).gt('0')).length;
    const { amount, steps } = price(plan, toPlanUnits(usage, plan), decimal(String(withUsage)));

    return {
      chargeType,
      amount: money(amount),
      exact: steps.find(({ kind }) => kind === 'band')?.amount,
    };
  });
}

const amounts = (priced: { chargeType: string; amount: string }[]) =>
  priced.map(({ chargeType, amount }) => `${chargeType} ${amount}`);
const withGst = (priced: { amount: string }[]) =>
  money(sum(priced.map(({ amount }) => taxOn(decimal(amount), 'GST', '10').plus(amount))));

describe('calls', () => {
  const asterisk = (settings: object) => ({ ...builtInFormats.asterisk.definition, ...settings });
  const call = (seconds: number, to = '0491570110') =>
    `,0355500100,${to},out,,,,Dial,,2026-11-02 10:00:00,,,${seconds + 5},${seconds},${seconds ? 'ANSWERED' : 'NO ANSWER'},BILLING`;

  it("ACMA's two minutes at 2.15 and 0.25 a call cost 4.55, with no fee for one that never connected", async () => {
    const priced = await charges([call(120), call(0)], asterisk({}), {
      CALL: at('2.15', 'min', '0.25'),
    });
    expect(amounts(priced)).toEqual(['CALL 4.55']);
  });

  describe("CGRateS's 0.006 a minute, at 30/6", () => {
    const priceOf = (rows: string[]) =>
      charges(rows, asterisk({ roundUp: { first: '30', step: '6' } }), {
        CALL: at('0.006', 'min'),
      });

    it.each([
      [32, '0.0036'],
      [57, '0.006'],
      [75, '0.0078'],
    ])('makes %i seconds %s before the charge is rounded', async (seconds, exact) => {
      expect(await priceOf([call(seconds)])).toMatchObject([{ exact }]);
    });

    it('rounds the month once, and no call or step', async () => {
      const hundredOfEach = Array.from({ length: 100 }, () => [
        call(32),
        call(57),
        call(75),
      ]).flat();
      expect(amounts(await priceOf(hundredOfEach))).toEqual(['CALL 1.74']);
    });
  });

  it.each([[['1', '1234']], [['1234', '1']]])(
    "ASTPP's call to 1234567890123 is at 0.20, with the prefixes as %j",
    async (prefixes) => {
      const chargeTypeRules = prefixes.map((startsWith) => ({
        chargeType: `TO-${startsWith}`,
        where: [{ column: 3, startsWith }],
      }));
      const priced = await charges([call(60, '1234567890123')], asterisk({ chargeTypeRules }), {
        'TO-1': at('0.01', 'min'),
        'TO-1234': at('0.20', 'min'),
      });

      expect(amounts(priced)).toEqual(['TO-1234 0.20']);
    },
  );
});

describe('electricity', () => {
  /** Days from 1 January 2026. `used` gives a day's kWh by half hour, counted from 0. */
  const meterData = (
    days: number,
    used: (date: string) => Record<number, string>,
    suffix = 'E1',
  ) => [
    '100,NEM12',
    `200,6001234567,,,${suffix},,M1,kWh,30,`,
    ...Array.from({ length: days }, (_, index) => {
      const date = addDays('2026-01-01', index);
      const readings = Array.from({ length: 48 }, (_, at) => used(date)[at] ?? '0');
      return `300,${date.replaceAll('-', '')},${readings.join()},A,,,`;
    }),
    '900',
  ];

  it("Queensland's flat tariff for 31 days and 980 kWh", async () => {
    const priced = await charges(
      meterData(31, (date) => ({ 20: date === '2026-01-31' ? '20' : '32' })),
      { kind: 'nem', supplyChargeType: 'SUPPLY' },
      { E1: at('0.2461', 'kWh'), SUPPLY: at('0.89572', 'day') },
    );

    // 241.178 and 27.76732, with GST of 24.12 and 2.78. Unrounded, the published total is 295.84.
    expect(amounts(priced)).toEqual(['E1 241.18', 'SUPPLY 27.77']);
    expect(withGst(priced)).toBe('295.85');
  });

  it("Queensland's time of use for 31 days, with 75.49 kWh at peak and 109.5 off it", async () => {
    const used = {
      '2026-01-02': { 31: '50', 32: '40', 39: '35.49', 40: '9.5' },
      '2026-01-03': { 35: '50' },
    };
    const peak = {
      chargeType: 'PEAK',
      days: ['mon', 'tue', 'wed', 'thu', 'fri'],
      from: '16:00',
      to: '20:00',
    };
    const priced = await charges(
      meterData(31, (date) => used[date] ?? {}),
      { kind: 'nem', timeOfUse: [peak, { chargeType: 'OFF-PEAK' }], supplyChargeType: 'SUPPLY' },
      {
        PEAK: at('0.55865', 'kWh'),
        'OFF-PEAK': at('0.19859', 'kWh'),
        SUPPLY: at('1.01306', 'day'),
      },
    );

    // 21.745605, 31.40486 and 42.1724885, with GST of 2.18, 3.14 and 4.22.
    expect(amounts(priced).sort()).toEqual(['OFF-PEAK 21.75', 'PEAK 42.17', 'SUPPLY 31.40']);
    expect(withGst(priced)).toBe('104.86');
  });

  it("AGL's 9.6 kW of demand at 0.15 a day costs 129.60 over 90 days", async () => {
    const priced = await charges(
      meterData(90, (date) => ({ 34: date.endsWith('-10') ? '4.8' : '1' })),
      { kind: 'nem', demand: [{ chargeType: 'DEMAND', perDay: true }] },
      { DEMAND: at('0.15', 'kW-day') },
    );

    expect(amounts(priced)).toEqual(['DEMAND 44.64', 'DEMAND 40.32', 'DEMAND 44.64']);
    expect(money(sum(priced.map(({ amount }) => amount)))).toBe('129.60');
  });

  it('exports earn a credit', async () => {
    const priced = await charges(
      meterData(31, () => ({ 24: '2' }), 'B1'),
      { kind: 'nem', exportChargeType: 'FEED-IN' },
      { 'FEED-IN': at('-0.05', 'kWh') },
    );
    expect(amounts(priced)).toEqual(['FEED-IN -3.10']);
  });
});

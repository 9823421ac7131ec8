import { money } from './decimal';
import { settlePool } from './pool';

const plan = {
  model: 'graduated',
  unit: 'crate',
  bands: [
    { upTo: '10', unitPrice: '174.08' },
    { upTo: null, unitPrice: '133.12' },
  ],
};

const entry = (service, usage, more = {}) => ({
  serviceId: service,
  service,
  chargeType: 'DATA',
  customer: 'METRO',
  costCentre: null,
  position: 0,
  percent: '100',
  usage,
  lines: 1,
  revenue: '0',
  tax: '0',
  ...more,
});

const settled = (entries, on = plan) =>
  settlePool(on, entries).flatMap(({ differences }) =>
    differences.map(
      ([{ service, customer }, revenue]) => `${service} ${customer} ${money(revenue)}`,
    ),
  );

describe('a pool', () => {
  it('shares its price by usage', () => {
    expect(settled([entry('B', '4'), entry('A', '8')])).toEqual([
      'A METRO 1338.03',
      'B METRO 669.01',
    ]);
  });

  it('trues up a service that an earlier batch posted', () => {
    expect(settled([entry('A', '8', { revenue: '1392.64' }), entry('B', '4')])).toEqual([
      'A METRO -54.61',
      'B METRO 669.01',
    ]);
  });

  it('prices a line of zero usage', () => {
    expect(settled([entry('A', '0')], { ...plan, minimum: '25' })).toEqual(['A METRO 25.00']);
  });

  it('gives each customer back their own cents once no lines remain', () => {
    const left = (customer, revenue) =>
      entry('A', '0', { customer, revenue, percent: '50', lines: 0 });

    expect(
      settled([left('METRO', '0.02'), left('TRAMS', '0.00')], { ...plan, minimum: '25' }),
    ).toEqual(['A METRO -0.02', 'A TRAMS 0.00']);
  });
});

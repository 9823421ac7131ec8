import { planSchema } from '@preprocessor/contracts';
import { decimal, money } from './decimal';
import { describePlan } from './describe-plan';
import { price } from './price';
import { priceDrops } from './price-drops';
import { toBaseUnits, toPlanUnits } from './units';

const amountOf = (plan, quantity) => money(price(planSchema.parse(plan), decimal(quantity)).amount);

const bands = [
  { upTo: '5', flatFee: '10' },
  { upTo: '20', unitPrice: '2.50', flatFee: '1' },
  { upTo: null, unitPrice: '1.20' },
];
const graduated = { model: 'graduated', unit: 'GB', bands };
const volume = { model: 'volume', unit: 'GB', bands };
const packaged = { model: 'package', unit: 'SMS', packageSize: '50', packagePrice: '4' };

describe('price', () => {
  it.each([
    ['0', '10.00', '10.00'],
    ['5', '10.00', '10.00'],
    ['5.002', '11.01', '13.51'],
    ['20', '48.50', '51.00'],
    ['20.5', '49.10', '24.60'],
  ])('prices %s GB at %s graduated and %s by volume', (quantity, byBand, byVolume) => {
    expect(amountOf(graduated, quantity)).toBe(byBand);
    expect(amountOf(volume, quantity)).toBe(byVolume);
  });

  it.each([
    ['0', '0.00'],
    ['0.001', '4.00'],
    ['50', '4.00'],
    ['51', '8.00'],
  ])('sells %s messages in whole packages for %s', (quantity, amount) => {
    expect(amountOf(packaged, quantity)).toBe(amount);
  });

  it('takes the allowance off first, and never below zero', () => {
    expect(amountOf({ ...packaged, included: '100' }, '30')).toBe('0.00');
    expect(amountOf({ ...packaged, included: '100' }, '151')).toBe('8.00');
    expect(amountOf({ ...graduated, included: '10' }, '17')).toBe('16.00');
  });

  it('applies the minimum and the maximum last', () => {
    const limited = { ...packaged, included: '10', minimum: '5', maximum: '11' };
    expect(['0', '110', '500'].map((q) => amountOf(limited, q))).toEqual(['5.00', '8.00', '11.00']);
  });

  it('marks up the rounded cost, and rounds half away from zero', () => {
    expect(amountOf({ model: 'markup', percent: '50' }, '0.005')).toBe('0.02');
    expect(amountOf({ model: 'markup', percent: '50' }, '-0.005')).toBe('-0.02');
    expect(amountOf({ model: 'pass-through' }, '-0.004')).toBe('0.00');
  });

  it('rounds a half cent up when seconds do not divide into minutes', () => {
    const plan = { model: 'volume', unit: 'min', bands: [{ upTo: null, unitPrice: '0.00375' }] };
    const minutes = toPlanUnits(toBaseUnits(decimal('80'), 's', plan), plan);
    expect(amountOf(plan, minutes)).toBe('0.01');
  });

  it('shows the working of each band', () => {
    const { steps } = price(planSchema.parse({ ...graduated, included: '1' }), decimal('8.5'));

    expect(steps.map(({ label, quantity, amount }) => [label, quantity, amount])).toEqual([
      ['Usage', '8.5', undefined],
      ['Included, up to 1 GB', '-1', undefined],
      ['Up to 5 GB', '5', '0'],
      ['Up to 5 GB, flat fee', undefined, '10'],
      ['Over 5, up to 20 GB', '2.5', '6.25'],
      ['Over 5, up to 20 GB, flat fee', undefined, '1'],
    ]);
  });

  it('refuses usage below zero', () => {
    expect(() => amountOf(graduated, '-1')).toThrow('Usage of -1 is below zero.');
  });
});

describe('a plan', () => {
  it('says where more usage costs less', () => {
    expect(priceDrops({ ...volume, included: '2' })).toEqual([
      { at: '22', from: '51.00', to: '24.00' },
    ]);
    expect(priceDrops(graduated)).toEqual([]);
  });

  it('is described with every figure in it', () => {
    expect(describePlan({ ...graduated, minimum: '12', pool: 'customer' })).toBe(
      'Graduated, per GB: up to 5, flat 10; up to 20, 2.50 each and flat 1; beyond, 1.20 each. Minimum 12. Pooled by customer',
    );
  });

  it.each([
    [[{ upTo: '5' }], 'The last band must be open'],
    [[{ upTo: null }, { upTo: null }], 'Only the last band can be open'],
    [[{ upTo: '5' }, { upTo: '5.0' }, { upTo: null }], 'must end above the one before'],
    [[{ upTo: 'five' }, { upTo: '6' }, { upTo: null }], 'Expected a decimal as text'],
    [[{ upTo: null, unitPrice: 2.5 }], 'Expected a decimal as text'],
  ])('with the bands %j is refused', (faulty, message) => {
    expect(planSchema.safeParse({ ...graduated, bands: faulty }).error.message).toContain(message);
  });
});

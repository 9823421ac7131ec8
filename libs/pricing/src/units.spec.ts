import { decimal, figure } from './decimal';
import { toBaseUnits, toPlanUnits } from './units';

function convert(quantity, unit, plan) {
  const usage = toBaseUnits(decimal(quantity), unit, plan);
  return usage && figure(toPlanUnits(usage, plan));
}

describe('units', () => {
  it.each([
    ['7680', 'MB', { unit: 'GB', unitBase: 1024 }, '7.5'],
    ['7680', 'mb', { unit: 'GB' }, '7.68'],
    ['1', 'GiB', { unit: 'MB' }, '1073.741824'],
    ['90', 'Seconds', { unit: 'min' }, '1.5'],
    ['2500', 'Wh', { unit: 'kWh' }, '2.5'],
    ['3', 'Call', { unit: 'call' }, '3'],
  ])('converts %s %s for %j to %s', (quantity, unit, plan, expected) => {
    expect(convert(quantity, unit, plan)).toBe(expected);
  });

  it.each([
    ['min', 'GB'],
    ['Mb', 'GB'],
    ['call', 'message'],
    ['month', 'day'],
  ])('does not convert %s to %s', (unit, planUnit) => {
    expect(convert('1', unit, { unit: planUnit })).toBeNull();
  });
});

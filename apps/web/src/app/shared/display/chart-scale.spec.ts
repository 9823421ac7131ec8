import { chartScale } from './chart-scale';

describe("a chart's scale", () => {
  it.each([
    [
      [196.23, 327.02],
      [0, 100, 200, 300, 400],
    ],
    [[8000], [0, 2000, 4000, 6000, 8000]],
    [
      [-30, 120],
      [-50, 0, 50, 100, 150],
    ],
    [[-7], [-8, -6, -4, -2, 0]],
    [[0, 0], [0]],
    [[], [0]],
  ])('takes in %j with the ticks %j', (values, ticks) => {
    expect(chartScale(values, 4).ticks).toEqual(ticks);
  });

  it('lifts zero above a month of credits', () => {
    expect([-50, 0, 150].map(chartScale([-30, 120], 4).place)).toEqual([0, 25, 100]);
  });
});

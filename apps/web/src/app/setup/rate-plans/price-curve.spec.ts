import { priceCurve } from './price-curve';

test("the curve has a point on each side of a band's edge, after the allowance", () => {
  const curve = priceCurve({
    model: 'volume',
    unit: 'GB',
    included: '3',
    bands: [
      { upTo: '100', flatFee: '80' },
      { upTo: null, unitPrice: '0.45' },
    ],
  });

  expect(curve).toContainEqual({ input: '103', price: '80.00' });
  expect(curve).toContainEqual({ input: '103.000000001', price: '45.00' });
  expect(curve.at(-1)).toEqual({ input: '154.5', price: '68.18' });
});

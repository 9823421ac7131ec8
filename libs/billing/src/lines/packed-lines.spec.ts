import fc from 'fast-check';
import { pack, unpack } from './packed-lines';

it('unpacks what it packed, whether a field is the same throughout or nearly so', () => {
  const line = fc.record(
    {
      row: fc.nat(),
      service: fc.constantFrom(null, 'A', 'AA', 'A,B'),
      chargeType: fc.constantFrom('DATA', 'DATA\u001F'),
      unit: fc.constantFrom(null, 'MB'),
      date: fc.constantFrom(null, '2026-11-03'),
      quantity: fc.constantFrom(null, '1', '11'),
      amount: fc.constantFrom('1', '11', '-1.1'),
      tax: fc.constant('0'),
    },
    { noNullPrototype: true },
  );

  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 4 }), (lines) => {
      expect(unpack(pack(lines.map((each) => ({ ...each, description: null }))))).toMatchObject(
        lines,
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

import { itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { newVendor, perGigabyte } from './support/vendor';

const office = useOffice();

const TARIFF = {
  kind: 'nem',
  timeOfUse: [{ chargeType: 'PEAK', from: '16:00', to: '20:00' }, { chargeType: 'OFF' }],
  demand: [
    { chargeType: 'KW' },
    { chargeType: 'KW-DAILY', perDay: true },
    { chargeType: 'KW-SHARED' },
  ],
  supplyChargeType: 'SUPPLY',
  exportChargeType: 'SOLAR',
  monthlyChargeTypes: ['KW-SHARED'],
};

const PRICES = [
  ['PEAK', 'kWh', '0.5'],
  ['OFF', 'kWh', '0.2'],
  ['KW', 'kW', '5'],
  ['KW-DAILY', 'kW-day', '0.15'],
  ['KW-SHARED', 'kW', '5'],
  ['SUPPLY', 'day', '1'],
  ['SOLAR', 'kWh', '-0.05'],
];

it('on-charges meter data to the tenants before and after a move', async () => {
  const vendor = await newVendor(office, { own: true });
  await vendor.service('N1');
  await vendor.move('N1', vendor.day(9, 21), 'TRAMS');
  for (const [chargeType, unit, unitPrice] of PRICES)
    await vendor.otherPlan(perGigabyte(unitPrice, { unit }), { chargeType });

  // Every half hour is 1 kWh, but for the first on the 25th, whose 3 kWh make the peak of 6 kW.
  const september = (firstOn25th: number) =>
    Array.from({ length: 30 }, (_, at) => {
      const date = vendor.day(9, at + 1).replaceAll('-', '');
      return `300,${date},${at === 24 ? firstOn25th : 1},${'1,'.repeat(47)}A`;
    });
  const batch = await vendor.upload(await vendor.batchType('semi-manual', {}, TARIFF), 9, [
    '100,NEM12',
    ...['200,N1,,,E1,,M1,kWh,30', ...september(3)],
    ...['200,N1,,,B1,,M1,kWh,30', ...september(1)],
    '900',
  ]);

  expect(batch.files).toMatchObject([{ rowsRead: 64, rowsSkipped: 4, lines: 152 }]);
  expect((await office.posted(await office.finalise(batch))).sort()).toEqual([
    'N1 KW TRAMS 30.00 3.00',
    'N1 KW-DAILY METRO 18.00 1.80',
    'N1 KW-DAILY TRAMS 9.00 0.90',
    'N1 KW-SHARED METRO 20.00 2.00',
    'N1 KW-SHARED TRAMS 10.00 1.00',
    'N1 OFF METRO 160.00 16.00',
    'N1 OFF TRAMS 80.40 8.04',
    'N1 PEAK METRO 80.00 8.00',
    'N1 PEAK TRAMS 40.00 4.00',
    'N1 SOLAR METRO -48.00 -4.80',
    'N1 SOLAR TRAMS -24.00 -2.40',
    'N1 SUPPLY METRO 20.00 2.00',
    'N1 SUPPLY TRAMS 10.00 1.00',
  ]);
});

itLeavesASoundLedger(office);

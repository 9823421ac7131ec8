import { addMonths } from '@preprocessor/pricing';
import { allocated, monthly, type Story } from '../story';

const SERVICES: [identifier: string, name: string, serviceType: string, customer: string][] = [
  ['FIB-014', 'Fibre pair, city loop', 'FIBRE', 'METRO'],
  ['FIB-022', 'Fibre pair, coach terminal', 'FIBRE', 'REGIONAL'],
  ['FIB-031', 'Fibre pair, bay depot', 'FIBRE', 'TRAMS'],
  ['RACK-A4', 'Rack A4, northern room', 'RACK', 'METRO'],
  ['RACK-B2', 'Rack B2, northern room', 'RACK', 'TRAMS'],
];

const batchType = 'FIBRE-RACKS';

const charge = (
  code: string,
  service: string,
  name: string,
  prices: Record<string, string>,
  more = {},
) => ({
  code,
  batchType,
  service,
  name,
  chargeType: 'RENTAL',
  prices: Object.entries(prices).map(([from, amount]) => ({ from, amount })),
  ...more,
});

/** The month being worked on has something new, ended and changed to reconcile, and a catch-up. */
export const fibreAndRacks: Story = {
  batchType,
  leftWith: 'keyer',

  async setUp({ staff: { admin }, since, month }) {
    const start = `${since}-01`;

    await admin.add(
      '/service-types',
      { code: 'FIBRE', name: 'Dark fibre', taxCode: 'GST', revenueAccount: '4330' },
      { code: 'RACK', name: 'Rack space', taxCode: 'GST', revenueAccount: '4340' },
    );
    await admin.add(
      '/services',
      ...SERVICES.map(([identifier, name, serviceType, customer]) => ({
        identifier,
        name,
        serviceType,
        ...allocated(since, { [customer]: '100' }),
      })),
    );
    await admin.add('/batch-types', {
      code: batchType,
      name: 'Fibre and racks',
      input: 'automatic-stored',
      ...monthly(since, 5),
      schedule: { day: 1, time: '07:00' },
    });
    await admin.add(
      '/stored-charges',
      charge('FIB-014-RENT', 'FIB-014', 'Fibre pair rental', { [start]: '5400.00' }),
      charge('FIB-022-RENT', 'FIB-022', 'Fibre pair rental', { [start]: '2150.00' }),
      charge('FIB-031-RENT', 'FIB-031', 'Fibre pair rental', { [`${month}-08`]: '3950.00' }),
      charge('RACK-A4-RENT', 'RACK-A4', 'Rack rental', {
        [start]: '1200.00',
        [`${month}-16`]: '1350.00',
      }),
      charge(
        'RACK-B2-RENT',
        'RACK-B2',
        'Rack rental',
        { [start]: '980.00' },
        { ends: `${month}-20` },
      ),
      // Our own fee on a carrier's phone.
      charge(
        'ON-CALL-SUPPORT',
        '0491570006',
        'Device support',
        { [start]: '15.00' },
        { chargeType: 'SUPPORT', serviceSupplier: 'KESTREL' },
      ),
    );
  },

  beforeLastMonth: ({ staff: { keyer }, month }) =>
    keyer.add(
      '/stored-charges',
      charge(
        'FIB-022-SPLICE',
        'FIB-022',
        'Emergency splice',
        { [`${addMonths(month, -1)}-24`]: '640.00' },
        { recurring: false, chargeType: 'REPAIR' },
      ),
    ),

  deliveryFor: () => ({}),
};

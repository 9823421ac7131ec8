import { allocated, csvOf, monthly, pick, type Story } from '../story';

const TRUNKS: [identifier: string, name: string, customer: string][] = [
  ['PBX-METRO', 'Head office phone system', 'METRO'],
  ['PBX-COACH', 'Bookings line', 'REGIONAL'],
  ['PBX-TRAMS', 'Depot phone system', 'TRAMS'],
];

/** Our own service, whose exchange leaves a file in a folder each month. */
export const voiceCalls: Story = {
  batchType: 'VOICE-CALLS',
  leftWith: 'ledger',

  async setUp({ staff: { admin }, since }) {
    const plan = {
      model: 'package' as const,
      unit: 'min',
      included: '200',
      packageSize: '500',
      packagePrice: '45',
      minimum: '90',
    };
    const columns = { service: 'Trunk', date: 'Day', quantity: 'Seconds' };

    await admin.add('/service-types', {
      code: 'VOICE',
      name: 'Voice trunk',
      taxCode: 'GST',
      revenueAccount: '4320',
    });
    await admin.add('/rate-plans', {
      code: 'CALL-PACKS',
      name: 'Call packs',
      versions: [{ from: since, ...plan }],
    });
    await admin.add('/price-rules', {
      serviceType: 'VOICE',
      chargeType: 'CALLS',
      ratePlan: 'CALL-PACKS',
    });
    await admin.add(
      '/services',
      ...TRUNKS.map(([identifier, name, customer]) => ({
        identifier,
        name,
        serviceType: 'VOICE',
        ...allocated(since, { [customer]: '100' }),
      })),
    );
    await admin.add('/formats', {
      code: 'EXCHANGE-CSV',
      name: 'Exchange call totals',
      definition: { kind: 'table', columns, chargeType: 'CALLS', unit: 's' },
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Voice calls',
      input: 'automatic-file',
      format: 'EXCHANGE-CSV',
      ...monthly(since, 3),
      source: {
        kind: 'folder',
        folder: 'exchange',
        pattern: 'calls-{YYYY}-{MM}.csv',
        settleSeconds: 0,
      },
      schedule: { day: 1, time: '06:30' },
    });
  },

  deliveryFor(period) {
    const days = Array.from(
      { length: 28 },
      (_, index) => `${period}-${String(index + 1).padStart(2, '0')}`,
    );
    const rows = days.flatMap((day) =>
      TRUNKS.map(([trunk]) => [trunk, day, pick(trunk + day, 4000, 16_000)]),
    );

    return {
      dropped: {
        name: `exchange/calls-${period}.csv`,
        content: csvOf([['Trunk', 'Day', 'Seconds'], ...rows]),
      },
    };
  },
};

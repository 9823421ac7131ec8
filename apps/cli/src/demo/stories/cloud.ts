import { decimal, firstDay } from '@preprocessor/pricing';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

const ACCOUNTS: [identifier: string, name: string, customer: string][] = [
  ['acct-journey-planner', 'Journey planner', 'METRO'],
  ['acct-fleet-tracking', 'Fleet tracking', 'REGIONAL'],
];

/** A bill in US dollars, so its keyer enters an exchange rate. */
export const cloud: Story = {
  batchType: 'CIRRUS-CLOUD',
  leftWith: 'keyer',

  async setUp({ staff: { admin }, since }) {
    const columns = {
      service: 'Account',
      date: 'Month',
      chargeType: 'Product',
      amount: 'Cost',
      currency: 'Currency',
    };
    const supplier = 'CIRRUS';

    await admin.add('/suppliers', { code: supplier, name: 'Cirrusvale Cloud' });
    await admin.add('/service-types', {
      code: 'CLOUD',
      name: 'Cloud account',
      taxCode: 'GST',
      costAccount: '5130',
      revenueAccount: '4130',
    });
    await admin.add('/price-rules', { serviceType: 'CLOUD', ratePlan: 'PLUS-8' });
    await admin.add(
      '/services',
      ...ACCOUNTS.map(([identifier, name, customer]) => ({
        identifier,
        name,
        supplier,
        serviceType: 'CLOUD',
        ...allocated(since, { [customer]: '100' }),
      })),
    );
    await admin.add('/formats', {
      code: 'CIRRUS-CSV',
      name: 'Cirrusvale cost report',
      definition: { kind: 'table', columns },
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Cirrusvale cloud',
      input: 'semi-manual',
      supplier,
      format: 'CIRRUS-CSV',
      ...monthly(since),
      fields: [{ key: 'purchaseOrder', label: 'Purchase order', type: 'text' }],
    });
  },

  deliveryFor(period, { month }) {
    const accounts = [
      ...ACCOUNTS.map(([account]) => account),
      ...(period === month ? ['acct-ticketing-trial'] : []),
    ];
    const rows = accounts.flatMap((account) =>
      ['COMPUTE', 'STORAGE', 'NETWORK'].map((product) => {
        const cost = decimal(pick(`${account} ${product} ${period}`, 1_800_000, 2_600_000)).div(
          '10000',
        );
        return [account, firstDay(period), product, 'USD', cost.toFixed()];
      }),
    );

    return {
      file: {
        name: `cirrusvale-${period}.csv`,
        content: csvOf([['Account', 'Month', 'Product', 'Currency', 'Cost'], ...rows]),
      },
      keyed: {
        invoice: invoiceFor(
          `CV-${period}`,
          period,
          rows.map((row) => row.at(-1) ?? '0'),
          false,
        ),
        fields: { exchangeRate: `1.${pick(period, 4800, 5600)}`, purchaseOrder: 'PO-7731' },
      },
    };
  },
};

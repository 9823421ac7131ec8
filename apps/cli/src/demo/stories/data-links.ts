import { decimal, firstDay, lastDay, money } from '@preprocessor/pricing';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

const LINKS: [identifier: string, name: string, rental: string, shares: Record<string, string>][] =
  [
    ['L-00042', 'Coach terminal link', '640.00', { REGIONAL: '100' }],
    ['L-00057', 'Control centre backbone', '4200.00', { METRO: '70', TRAMS: '30' }],
    ['L-00063', 'Northern depot link', '1850.00', { METRO: '100' }],
    ['L-00071', 'Tram depot link', '1275.00', { TRAMS: '100' }],
  ];

export const dataLinks: Story = {
  batchType: 'BLUEGUM-LINKS',
  leftWith: 'supervisor',

  async setUp({ staff: { admin }, since }) {
    const bands = [
      { upTo: '100', flatFee: '80' },
      { upTo: '500', flatFee: '250' },
      { upTo: null, unitPrice: '0.45' },
    ];
    const columns = {
      service: 'Circuit',
      date: 'Billed',
      chargeType: 'Item',
      quantity: 'GB',
      amount: 'Ex GST',
    };
    const supplier = 'BLUEGUM';

    await admin.add('/suppliers', { code: supplier, name: 'Bluegum Data Links' });
    await admin.add('/service-types', {
      code: 'LINK',
      name: 'Data link',
      taxCode: 'GST',
      costAccount: '5120',
      revenueAccount: '4120',
    });
    await admin.add(
      '/rate-plans',
      {
        code: 'LINK-DATA',
        name: 'Link data',
        versions: [{ from: since, model: 'volume', unit: 'GB', bands }],
      },
      {
        code: 'PLUS-5',
        name: 'Cost plus 5%',
        versions: [{ from: since, model: 'markup', percent: '5' }],
      },
    );
    await admin.add(
      '/price-rules',
      { serviceType: 'LINK', chargeType: 'DATA', ratePlan: 'LINK-DATA' },
      { serviceType: 'LINK', ratePlan: 'PLUS-8' },
      // One customer has agreed a lower markup, which also prices their share of the backbone.
      { serviceType: 'LINK', customer: 'TRAMS', chargeType: 'RENTAL', ratePlan: 'PLUS-5' },
    );
    await admin.add(
      '/services',
      ...LINKS.map(([identifier, name, , shares]) => ({
        identifier,
        name,
        supplier,
        serviceType: 'LINK',
        ...allocated(since, shares),
      })),
    );
    await admin.add('/formats', {
      code: 'BLUEGUM-CSV',
      name: 'Bluegum statement',
      definition: { kind: 'table', columns, unit: 'GB' },
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Bluegum data links',
      input: 'semi-manual',
      supplier,
      format: 'BLUEGUM-CSV',
      ...monthly(since),
      approvals: [{ role: 'reviewer' }, { role: 'supervisor', above: '5000' }],
    });
  },

  deliveryFor(period) {
    const rows = LINKS.flatMap(([link, , rental]) => {
      const gigabytes = pick(`${link} ${period}`, 80, 900);
      return [
        [link, firstDay(period), 'RENTAL', '', rental],
        [link, lastDay(period), 'DATA', gigabytes, money(decimal(gigabytes).times('0.31'))],
      ];
    });

    return {
      file: {
        name: `bluegum-${period}.csv`,
        content: csvOf([['Circuit', 'Billed', 'Item', 'GB', 'Ex GST'], ...rows]),
      },
      keyed: {
        invoice: invoiceFor(
          `BG-${period}`,
          period,
          rows.map((row) => row.at(-1) ?? '0'),
        ),
      },
    };
  },
};

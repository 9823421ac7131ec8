import { firstDay, lastDay } from '@preprocessor/pricing';
import { scanOf } from '../scan';
import { allocated, invoiceFor, monthly, pick, type Story } from '../story';

const SUPPLIER = { code: 'WATTLEBIRD', name: 'Wattlebird Site Services' };

const SITES: [identifier: string, name: string, customer: string][] = [
  ['SITE-NORTH', 'Northern equipment room', 'METRO'],
  ['SITE-RIDGE', 'Ridge radio hut', 'REGIONAL'],
  ['SITE-BAY', 'Bayside cabinet', 'TRAMS'],
];

export const facilities: Story = {
  batchType: 'WATTLEBIRD-SITES',
  leftWith: 'reviewer',

  async setUp({ staff: { admin }, since }) {
    const supplier = SUPPLIER.code;

    await admin.add('/suppliers', SUPPLIER);
    await admin.add('/service-types', {
      code: 'UPKEEP',
      name: 'Site upkeep',
      taxCode: 'GST',
      costAccount: '5220',
      revenueAccount: '4220',
    });
    await admin.add('/price-rules', { serviceType: 'UPKEEP', ratePlan: 'PLUS-8' });
    await admin.add(
      '/services',
      ...SITES.map(([identifier, name, customer]) => ({
        identifier,
        name,
        supplier,
        serviceType: 'UPKEEP',
        ...allocated(since, { [customer]: '100' }),
      })),
    );
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Site upkeep',
      ...monthly(since),
      input: 'multi-manual',
      supplier,
    });
  },

  deliveryFor(period) {
    const lines = SITES.map(([service]) => ({
      service,
      chargeType: 'MAINTENANCE',
      description: 'Monthly service',
      date: firstDay(period),
      dateTo: lastDay(period),
      amount: `${pick(service + period, 310, 390)}.00`,
    }));

    const invoice = invoiceFor(
      `WS-${period}`,
      period,
      lines.map(({ amount }) => amount),
    );
    return { scan: scanOf(SUPPLIER.name, invoice, lines), keyed: { invoice, lines } };
  },
};

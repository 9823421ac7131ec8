import { decimal, lastDay, money, sum } from '@preprocessor/pricing';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

const TERMINAL = 'SAT-7702';

function billFor(period: string) {
  const gigabytes = pick(`satellite ${period}`, 40, 70);
  const [access, traffic] = ['310.00', money(decimal(gigabytes).times('4.15'))];
  const invoice = invoiceFor(`LR-${period}`, period, [access, traffic]);

  // A report as it is printed: the terminal heads its charges, with totals and tax among them.
  const rows = [
    ['Date', 'Item', 'Amount'],
    [`Terminal: ${TERMINAL} (Ridge)`, '', ''],
    [lastDay(period), 'ACCESS', access],
    [lastDay(period), 'TRAFFIC', traffic],
    ['', `Total for ${TERMINAL}`, money(sum([access, traffic]))],
    ['', 'GST', invoice.tax],
    ['', 'Total due', invoice.total],
  ];

  return {
    name: `longreach-${period}.csv`,
    content: csvOf(rows),
    invoice,
  };
}

/** Its bill for the month being worked on has not been uploaded, so the board shows it as missing. */
export const satellite: Story = {
  batchType: 'LONGREACH-SATELLITE',
  leftWith: 'not-started',

  async setUp({ staff: { admin }, since }) {
    const supplier = 'LONGREACH';
    const columns = { service: 'Terminal', date: 'Date', chargeType: 'Item', amount: 'Amount' };

    await admin.add('/suppliers', { code: supplier, name: 'Longreach Orbital' });
    await admin.add('/services', {
      identifier: TERMINAL,
      name: 'Ridge backup terminal',
      supplier,
      serviceType: 'LINK',
      ...allocated(since, { REGIONAL: '100' }),
    });
    await admin.add('/formats', {
      code: 'LONGREACH-CSV',
      name: 'Longreach bill',
      definition: {
        kind: 'table',
        derivedColumns: [{ name: 'Terminal', above: { label: 'Terminal' }, before: '(' }],
        columns,
      },
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Satellite backup',
      input: 'semi-manual',
      supplier,
      format: 'LONGREACH-CSV',
      ...monthly(since),
    });
  },

  deliveryFor(period) {
    const { invoice, ...file } = billFor(period);
    return { file, keyed: { invoice } };
  },

  samples(period) {
    return [
      {
        ...billFor(period),
        batchType: this.batchType,
        period,
        description: 'The bill that the month is waiting for.',
      },
    ];
  },
};

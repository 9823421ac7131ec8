import { decimal, lastDay, money } from '@preprocessor/pricing';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

const TERMINAL = 'SAT-7702';

function billFor(period: string) {
  const gigabytes = pick(`satellite ${period}`, 40, 70);
  const rows = [
    [TERMINAL, lastDay(period), 'ACCESS', '310.00'],
    [TERMINAL, lastDay(period), 'TRAFFIC', money(decimal(gigabytes).times('4.15'))],
  ];

  return {
    name: `longreach-${period}.csv`,
    content: csvOf([['Terminal', 'Date', 'Item', 'Amount'], ...rows]),
    invoice: invoiceFor(
      `LR-${period}`,
      period,
      rows.map((row) => row.at(-1) ?? '0'),
    ),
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
      definition: { kind: 'table', columns },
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

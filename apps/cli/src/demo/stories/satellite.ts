import { dateIn } from '@preprocessor/billing';
import {
  type BatchDetail,
  batchDisputesSchema,
  disputeSchema,
  pageOf,
} from '@preprocessor/contracts';
import { addDays, addMonths, decimal, lastDay, money, sum } from '@preprocessor/pricing';
import type { DemoUser } from '../demo-user';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

const TERMINAL = 'SAT-7702';
const SUPPLIER = 'LONGREACH';

/** A row that should not be on a bill, which is disputed for its reason, or else the credit for one. */
interface Stray {
  chargeType: string;
  amount: string;
  reason?: string;
}

/** One for each month after the first. */
const STRAYS: Stray[] = [
  { chargeType: 'ROAMING', amount: '480.00', reason: 'The terminal is fixed, and cannot roam.' },
  { chargeType: 'ROAMING', amount: '-400.00' },
  { chargeType: 'RELOCATION', amount: '150.00', reason: 'We ordered no move, and none was made.' },
];

async function dealWith(
  { chargeType, amount, reason }: Stray,
  { id, revision }: BatchDetail,
  keyer: DemoUser,
) {
  const params = { id };
  const { disputes, looseCredits } = await keyer.read(
    batchDisputesSchema,
    'GET /batches/:id/disputes',
    { params },
  );
  const charge = { revision, service: TERMINAL, chargeType };
  const match = looseCredits[0]?.matches[0];

  if (match) {
    const body = { ...charge, dispute: match.dispute.id, amount: match.amount };
    await keyer.request('POST /batches/:id/credits', { params, body });
  } else if (reason && disputes.length === 0) {
    await keyer.request('POST /batches/:id/disputes', {
      params,
      body: { ...charge, amount, reason },
    });
  }
}

function billFor(period: string, strays: Stray[] = []) {
  const gigabytes = pick(`satellite ${period}`, 40, 70);
  const [access, traffic] = ['310.00', money(decimal(gigabytes).times('4.15'))];
  const amounts = [access, traffic, ...strays.map(({ amount }) => amount)];
  const invoice = invoiceFor(`LR-${period}`, period, amounts);

  // A report as it is printed: the terminal heads its charges, with totals and tax among them.
  const rows = [
    ['Date', 'Item', 'Amount'],
    [`Terminal: ${TERMINAL} (Ridge)`, '', ''],
    [lastDay(period), 'ACCESS', access],
    [lastDay(period), 'TRAFFIC', traffic],
    ...strays.map(({ chargeType, amount }) => [lastDay(period), chargeType, amount]),
    ['', `Total for ${TERMINAL}`, money(sum(amounts))],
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
  cameLate: true,

  async setUp({ staff: { admin }, since }) {
    const supplier = SUPPLIER;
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

  deliveryFor(period, { since }) {
    const strays = STRAYS.filter((_, at) => addMonths(since, at + 1) === period);
    const { invoice, ...file } = billFor(period, strays);

    return {
      file,
      keyed: { invoice },
      async beforeSubmitting(batch, keyer) {
        for (const stray of strays) await dealWith(stray, batch, keyer);
      },
    };
  },

  async afterLastMonth({ staff: { keyer } }) {
    const { items } = await keyer.read(pageOf(disputeSchema), 'GET /disputes', {
      query: { supplier: SUPPLIER },
    });

    for (const { id, chargeType } of items) {
      const body =
        chargeType === 'ROAMING'
          ? { reference: 'LO-20417' }
          : { reference: 'LO-21052', followUpOn: addDays(dateIn('UTC'), 7) };
      await keyer.request('PATCH /disputes/:id', { params: { id }, body });
    }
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

import { batchSchema, pageOf, type Service, serviceSchema } from '@preprocessor/contracts';
import { addMonths, decimal, firstDay } from '@preprocessor/pricing';

import type { DemoUser } from '../demo-user';
import { allocated, csvOf, invoiceFor, monthly, pick, type Story } from '../story';

// These numbers are among those that Australia reserves for fiction.
const PHONES: [identifier: string, name: string, shares: Record<string, string>][] = [
  ['0491570006', 'Signals on-call phone', { METRO: '100' }],
  ['0491570156', 'Shared depot hotspot', { METRO: '50', REGIONAL: '50' }],
  ['0491570157', 'Track inspection tablet', { METRO: '100' }],
  ['0491570158', 'Station duty phone', { METRO: '100' }],
  ['0491570159', 'Coach 12 router', { REGIONAL: '100' }],
  ['0491570110', 'Coach 15 router', { REGIONAL: '100' }],
  ['0491570737', 'Overhead crew phone', { TRAMS: '100' }],
  ['0491571266', 'Stop display modem', { TRAMS: '100' }],
  ['0491571491', 'Spare phone for relief drivers', { REGIONAL: '100' }],
];

/** It is used in the first month only, and so is among the savings. */
const FORGOTTEN = '0491571491';

/** Its static address is charged to nobody, so it earns less than it costs. */
const SUBSIDISED = '0491571266';

/** It passes to another customer half way through the last month, which its reviewer is warned of. */
const HANDED_OVER = '0491570158';

/** It turns out to have been another customer's in a month that is closed, and is re-billed. */
const MISPLACED = '0491570110';

/** The carrier writes it with dashes. The first batch warns of that, and leaves it an alias. */
const DASHED = '0491570737';

/** Its rental rises above the agreed price in the last month, which its reviewer is warned of. */
const OVERCHARGED = '0491570159';

const RENTAL = '25.00';

const REBILL_REASON = 'The router was fitted to a tram, not a coach, and nobody told us until now.';

const HEADINGS = [
  'Service Number',
  'Date',
  'Usage Type',
  'Description',
  'Quantity',
  'Unit',
  'Amount',
];

const ROAMING_NOTE = 'The track inspection tablet went overseas with its crew, hence the roaming.';

const dayIn = (period: string, day: string) =>
  `${day.padStart(2, '0')}/${period.slice(5)}/${period.slice(0, 4)}`;

function dataRow(phone: string, period: string, day: string): string[] {
  const megabytes = pick(`${phone} ${period} ${day}`, 300, 4800);
  const amount = decimal(megabytes).times('0.00135').toFixed(4);
  return [phone, dayIn(period, day), 'DATA', 'Mobile data', megabytes, 'MB', amount];
}

const rowsOf = (phone: string, period: string, rental = RENTAL) => [
  [phone, dayIn(period, '1'), 'RENTAL', 'Business plan', '1', 'month', rental],
  ...['4', '11', '18', '25'].map((day) => dataRow(phone, period, day)),
];

function billOf(name: string, number: string, period: string, rows: string[][]) {
  const invoice = invoiceFor(
    number,
    period,
    rows.map((row) => row.at(-1) ?? '0'),
  );
  return { name, content: csvOf([HEADINGS, ...rows]), invoice };
}

async function misplacedPhone(user: DemoUser): Promise<Service> {
  const { items } = await user.read(pageOf(serviceSchema), 'GET /services', {
    query: { search: MISPLACED },
  });
  const [phone] = items;
  if (!phone) throw new Error(`The demo has no service ${MISPLACED}.`);

  return phone;
}

export const mobiles: Story = {
  batchType: 'KESTREL-MOBILES',
  leftWith: 'reviewer',

  async setUp({ staff: { admin }, since, month }) {
    const bands = [
      { upTo: '5', flatFee: '10' },
      { upTo: '20', unitPrice: '2.50' },
      { upTo: null, unitPrice: '1.20' },
    ];
    const columns = {
      service: 'Service Number',
      date: 'Date',
      chargeType: 'Usage Type',
      description: 'Description',
      quantity: 'Quantity',
      unit: 'Unit',
      amount: 'Amount',
    };
    const supplier = 'KESTREL';

    await admin.add('/suppliers', { code: supplier, name: 'Kestrel Mobile' });
    await admin.add('/service-types', {
      code: 'MOBILE',
      name: 'Mobile',
      taxCode: 'GST',
      costAccount: '5110',
      revenueAccount: '4110',
    });
    await admin.add(
      '/rate-plans',
      {
        code: 'MOBILE-DATA',
        name: 'Mobile data',
        versions: [{ from: since, model: 'graduated', unit: 'GB', unitBase: 1024, bands }],
      },
      {
        code: 'PLUS-8',
        name: 'Cost plus 8%',
        versions: [{ from: since, model: 'markup', percent: '8' }],
      },
      {
        code: 'ABSORBED',
        name: 'Not charged on',
        versions: [{ from: since, model: 'markup', percent: '-100' }],
      },
    );
    await admin.add(
      '/price-rules',
      { serviceType: 'MOBILE', chargeType: 'DATA', ratePlan: 'MOBILE-DATA' },
      { serviceType: 'MOBILE', chargeType: 'STATIC-IP', ratePlan: 'ABSORBED' },
      { serviceType: 'MOBILE', ratePlan: 'PLUS-8' },
    );
    await admin.add(
      '/services',
      ...PHONES.map(([identifier, name, shares]) => {
        const { activeFrom, allocations: first } = allocated(since, shares);
        const moved = { from: month, fromDay: 16, customer: 'TRAMS', percent: '100' };
        const allocations = identifier === HANDED_OVER ? [...first, moved] : first;

        return { identifier, name, supplier, serviceType: 'MOBILE', activeFrom, allocations };
      }),
    );
    await admin.add('/contract-rates', {
      supplier,
      serviceType: 'MOBILE',
      chargeType: 'RENTAL',
      from: since,
      monthly: RENTAL,
    });
    await admin.add('/formats', {
      code: 'KESTREL-CSV',
      name: 'Kestrel usage file',
      definition: { kind: 'table', columns, monthlyChargeTypes: ['RENTAL'] },
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Kestrel mobiles',
      input: 'semi-manual',
      supplier,
      format: 'KESTREL-CSV',
      ...monthly(since),
      requireInvoice: true,
    });
  },

  async beforeLastMonth({ staff: { admin }, month }) {
    const { id, revision } = await misplacedPhone(admin);

    // A second move on the same day replaces the first, so this can run again.
    await admin.request('POST /services/:id/move', {
      params: { id },
      body: {
        revision,
        on: firstDay(addMonths(month, -1)),
        to: [{ customer: 'TRAMS', percent: '100' }],
      },
    });
  },

  async afterLastMonth({ staff: { supervisor }, month }) {
    const period = addMonths(month, -1);
    const { items } = await supervisor.read(pageOf(batchSchema), 'GET /batches', {
      query: { batchType: this.batchType, period },
    });
    if (items.some(({ input }) => input === 'rebill')) return;

    const { id } = await misplacedPhone(supervisor);
    await supervisor.request('POST /rebills', {
      body: { period, services: [id], reason: REBILL_REASON },
    });
  },

  deliveryFor(period, { since, month }) {
    const rows = PHONES.flatMap(([phone]) =>
      rowsOf(
        phone === DASHED ? '0491-570-737' : phone,
        period,
        phone === OVERCHARGED && period === month ? '32.50' : RENTAL,
      ),
    ).filter(([phone, , type]) => phone !== FORGOTTEN || type === 'RENTAL' || period === since);
    rows.push([
      SUBSIDISED,
      dayIn(period, '1'),
      'STATIC-IP',
      'Static address',
      '1',
      'month',
      '35.00',
    ]);

    // Something for the reviewer to find.
    if (period === month)
      rows.push([
        '0491570157',
        dayIn(period, '21'),
        'ROAMING',
        'Data while overseas',
        '1840',
        'MB',
        '276.00',
      ]);

    const { invoice, ...file } = billOf(`kestrel-${period}.csv`, `KM-${period}`, period, rows);
    return { file, keyed: { invoice }, comment: period === month ? ROAMING_NOTE : undefined };
  },

  samples(month) {
    const late = [
      dataRow('0491570006', month, '29'),
      dataRow('0491 570 156', month, '30'),
      ...rowsOf('0491570313', month),
    ];
    const faulty = billOf(
      'kestrel-with-faults.csv',
      `KM-${month}-F`,
      month,
      ['27', '28', '30'].map((day) => dataRow('0491570158', month, day)),
    );
    const shared = { batchType: this.batchType, period: month };

    return [
      {
        ...shared,
        ...billOf('kestrel-late-usage.csv', `KM-${month}-L`, month, late),
        description: 'Late usage, and a phone that is not set up yet.',
      },
      {
        ...shared,
        ...faulty,
        content: faulty.content.replace(`28/${month.slice(5)}/`, '28/13/'),
        description: 'One row has a date that cannot be read.',
      },
    ];
  },
};

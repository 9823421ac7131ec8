import type { TableFormat } from '@preprocessor/contracts';
import { allocated, csvOf, monthly, pick, type Story } from '../story';

const TRUNKS: [identifier: string, name: string, customer: string][] = [
  ['0355500100', 'Head office phone system', 'METRO'],
  ['0355500200', 'Bookings line', 'REGIONAL'],
  ['0355500300', 'Depot phone system', 'TRAMS'],
];

/** Numbers that are set aside for fiction. */
const DIALLED = ['0355501234', '0255509876', '0755504321', '0491570110', '0011442079460123'];
const CALLS_A_DAY = 6;

const [DESTINATION, DISPOSITION] = [3, 15];

/** The built-in format `asterisk`, with rounding and rules added. */
const RATED_CALLS: TableFormat = {
  kind: 'table',
  header: false,
  columns: { service: 2, date: 10, description: DESTINATION, quantity: 14 },
  chargeType: 'LOCAL',
  unit: 's',
  roundUp: { first: '30', step: '6' },
  chargeTypeRules: [
    { chargeType: 'UNANSWERED', where: [{ column: DISPOSITION, notEquals: 'ANSWERED' }] },
    { chargeType: 'MOBILE', where: [{ column: DESTINATION, startsWith: '04' }] },
    {
      chargeType: 'INTERNATIONAL',
      where: [{ column: DESTINATION, startsWith: '0011' }],
      roundUp: { first: '60', step: '60' },
    },
  ],
};

const byTheMinute = (unitPrice: string, perLine: string) => ({
  model: 'graduated' as const,
  unit: 'min',
  bands: [{ upTo: null, unitPrice }],
  perLine,
});

const PLANS = [
  {
    chargeType: 'LOCAL',
    name: 'Local call packs',
    plan: {
      model: 'package' as const,
      unit: 'min',
      included: '50',
      packageSize: '250',
      packagePrice: '20',
      minimum: '40',
    },
  },
  { chargeType: 'MOBILE', name: 'Calls to mobiles', plan: byTheMinute('0.22', '0.15') },
  { chargeType: 'INTERNATIONAL', name: 'International calls', plan: byTheMinute('0.65', '0.35') },
];

/** One row of Asterisk's `Master.csv`. */
function callRecord(trunk: string, start: string): string[] {
  const draw = (what: string, least: number, most: number) =>
    pick(trunk + start + what, least, most);
  const dialled = DIALLED[Number(draw('number', 0, DIALLED.length - 1))] ?? '';
  const isAnswered = draw('answer', 1, 6) !== '1';
  const seconds = isAnswered ? draw('seconds', 5, 600) : '0';
  const ringing = 8;
  const after = (wait: number) =>
    new Date(Date.parse(`${start}Z`) + wait * 1000).toISOString().slice(0, 19).replace('T', ' ');

  return [
    ...['', trunk, dialled, 'outbound', trunk, 'PJSIP/office', 'PJSIP/carrier', 'Dial', dialled],
    ...[after(0), isAnswered ? after(ringing) : '', after(ringing + Number(seconds))],
    ...[
      String(ringing + Number(seconds)),
      seconds,
      isAnswered ? 'ANSWERED' : 'NO ANSWER',
      'BILLING',
    ],
  ];
}

/** Our own service, whose exchange leaves its call records in a folder each month. */
export const voiceCalls: Story = {
  batchType: 'VOICE-CALLS',
  leftWith: 'ledger',

  async setUp({ staff: { admin }, since }) {
    await admin.add('/service-types', {
      code: 'VOICE',
      name: 'Voice trunk',
      taxCode: 'GST',
      revenueAccount: '4320',
    });
    for (const { chargeType, name, plan } of PLANS) {
      const code = `CALLS-${chargeType}`;
      await admin.add('/rate-plans', { code, name, versions: [{ from: since, ...plan }] });
      await admin.add('/price-rules', { serviceType: 'VOICE', chargeType, ratePlan: code });
    }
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
      code: 'RATED-CALLS',
      name: 'Asterisk calls, rated',
      definition: RATED_CALLS,
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Voice calls',
      input: 'automatic-file',
      format: 'RATED-CALLS',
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
    const starts = Array.from({ length: 28 * CALLS_A_DAY }, (_, index) => {
      const day = String(Math.floor(index / CALLS_A_DAY) + 1).padStart(2, '0');
      return `${period}-${day}T${10 + (index % CALLS_A_DAY)}:15:00`;
    });
    const rows = starts.flatMap((start) => TRUNKS.map(([trunk]) => callRecord(trunk, start)));

    return { dropped: { name: `exchange/calls-${period}.csv`, content: csvOf(rows) } };
  },
};

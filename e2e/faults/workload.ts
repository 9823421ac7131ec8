// The batches of a run, and what they must come to. Everything here is in whole cents and whole
// gigabytes, and uses none of the product's arithmetic.

export const PHONES = ['P-1', 'P-2', 'P-3', 'P-4'];

export const PLAN = {
  model: 'graduated',
  unit: 'GB',
  bands: [
    { upTo: '5', flatFee: '10' },
    { upTo: '20', unitPrice: '2.50' },
    { upTo: null, unitPrice: '1.20' },
  ],
};

const priceOf = (gigabytes) =>
  1000 + 250 * Math.max(0, Math.min(gigabytes, 20) - 5) + 120 * Math.max(0, gigabytes - 20);

const INPUTS = [
  'semi-manual',
  'single-manual',
  'automatic-file',
  'semi-manual',
  'multi-manual',
  'automatic-database',
  'semi-manual',
  'automatic-stored',
];
const FATES = [
  'finalised',
  'finalised',
  'finalised',
  'returned',
  'rejected',
  'cancelled',
  'reversed',
];

export const RACK_CENTS = 120_000;

/** Gives whole numbers below a bound, the same for the same seed. */
export function randomFrom(seed: number) {
  let state = (seed % 2_147_483_646) + 1;
  return (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
}

export const dollars = (cents: number) =>
  `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}`;

export function planJobs(count: number, random) {
  return Array.from({ length: count }, (_, index) => {
    const input = INPUTS[index % INPUTS.length];
    const turn = Math.floor(index / INPUTS.length);

    // Uploads share six months, and so their pools. An automatic type has one batch a month.
    const month = input.startsWith('automatic') ? turn : random(6);
    const period = `${2001 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;

    return {
      index,
      input,
      period,
      fate: FATES[random(FATES.length)],
      lines: linesFor(input, index, period, random),
    };
  });
}

function linesFor(input, index, period, random) {
  const fee = (service) => ({
    service,
    chargeType: 'FEE',
    gigabytes: null,
    cents: 100 * (index + 1) + random(100),
  });

  switch (input) {
    case 'semi-manual':
      return Array.from({ length: 1 + random(2000) }, (_, row) => ({
        service: PHONES[random(PHONES.length)],
        chargeType: 'DATA',
        gigabytes: row < 6 ? random(9) : 0,
        cents: row === 0 ? index + 1 : 0,
      }));
    case 'single-manual':
      return [fee('P-1')];
    case 'multi-manual':
      return [fee('P-2'), fee('P-3')];
    case 'automatic-file':
      return [fee('DROPPED')];
    case 'automatic-database':
      return [{ ...fee('PULLED'), cents: Number(period.replace('-', '')) }];
    default:
      return [{ ...fee('RACK'), cents: RACK_CENTS }];
  }
}

/** Revenue in cents for each period, service and charge type. */
export function expectedRevenue(jobs) {
  const sums = new Map();

  for (const { period, lines } of jobs.filter(
    ({ fate }) => fate === 'finalised' || fate === 'returned',
  )) {
    for (const { service, chargeType, gigabytes, cents } of lines) {
      const key = `${period} ${service} ${chargeType}`;
      sums.set(key, (sums.get(key) ?? 0) + (gigabytes ?? cents));
    }
  }
  return Object.fromEntries(
    [...sums].map(([key, sum]) => [key, key.endsWith('DATA') ? priceOf(sum) : sum]),
  );
}

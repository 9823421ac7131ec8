import { month } from './model/months';

export interface BatchType {
  code: string;
  name: string;
  input: string;
  /** With none, it bills our own services. */
  supplier?: string;
  currency?: string;
  /** Whether its files' amounts include tax, whether each line states it, and at what rate. */
  withTax?: boolean;
  statesTax?: boolean;
  taxPercent?: string;
  expectedFrom?: string;
}

export const CUSTOMERS = ['Alder', 'Birch', 'Cedar'];
export const SUPPLIERS = ['Telco', 'Cloud'];

const telco = { supplier: 'Telco' };
const cloud = { supplier: 'Cloud', currency: 'USD' };

const TYPES = {
  BILL: { name: 'Telco bill', input: 'single-manual', ...telco },
  ACCOUNT: { name: 'Telco account', input: 'multi-manual', ...telco },
  ABROAD: { name: 'Cloud invoice', input: 'multi-manual', ...cloud },
  JOBS: { name: 'job sheet', input: 'multi-manual' },

  PLAIN: { name: 'Telco file', input: 'semi-manual', ...telco, statesTax: true },
  GROSS: { name: 'GST-inclusive Telco file', input: 'semi-manual', ...telco, withTax: true },
  TAXED: {
    name: 'GST-inclusive Telco file with a GST column',
    input: 'semi-manual',
    ...telco,
    withTax: true,
    statesTax: true,
  },
  DOLLARS: { name: 'Cloud file', input: 'semi-manual', ...cloud },
  FIFTEEN: {
    name: 'Cloud file that includes 15% tax',
    input: 'semi-manual',
    ...cloud,
    withTax: true,
    taxPercent: '15',
  },

  DROP: { name: 'Telco drop', input: 'automatic-file', ...telco },
  METERS: { name: 'meter pull', input: 'automatic-database', expectedFrom: month(10) },
  LEASES: { name: 'Telco lease run', input: 'automatic-stored', ...telco, expectedFrom: month(3) },
  RENTS: { name: 'rent run', input: 'automatic-stored' },
};

export const BATCH_TYPES: BatchType[] = Object.entries(TYPES).map(([code, type]) => ({
  code,
  ...type,
}));

/** Ways to share a service, as customer, percentage and cost centre. */
export const SHARINGS = [
  [['Alder', '100']],
  [['Birch', '100']],
  [['Cedar', '100', 'OPS']],
  [
    ['Birch', '50'],
    ['Alder', '50'],
  ],
  [
    ['Alder', '33.33', 'OPS'],
    ['Cedar', '33.34'],
    ['Alder', '33.33', 'SALES'],
  ],
].map((shares) =>
  shares.map(([customer, percent, costCentre = null]) => ({ customer, percent, costCentre })),
);

const bands = (first: string, second: string) => [
  { upTo: '5', flatFee: '10' },
  { upTo: '20', unitPrice: first },
  { upTo: null, unitPrice: second },
];

const usagePlans = (pool: string) =>
  [
    { model: 'graduated', unitBase: 1024, bands: bands('2.50', '1.20') },
    { model: 'graduated', included: '2', minimum: '25', bands: bands('3.333', '0.77') },
    { model: 'volume', maximum: '60', bands: bands('1.95', '1.15') },
    { model: 'package', packageSize: '4', packagePrice: '7.45' },
  ].map((plan) => ({ ...plan, unit: 'GB', pool }));

/** The versions that each plan may have. It opens the year with its first. */
export const PLAN_VERSIONS = {
  MARKUP: [
    ...['10', '12.5', '33.33', '-5'].map((percent) => ({ model: 'markup', percent })),
    { model: 'pass-through' },
  ],
  EACH: usagePlans('service'),
  POOLED: usagePlans('customer'),
};

/** Only these charge types are ever put on a usage plan. */
export const METERED = ['DATA', 'ROAMING'];

export const OPENING_DAY = '2023-01-01';
const from = OPENING_DAY.slice(0, 7);

const service = (serviceType: string, supplier: string, sharing: number, since = from) => ({
  serviceType,
  supplier,
  activeTo: undefined,
  allocations: SHARINGS[sharing].map((share) => ({ from: since, ...share })),
});

const lease = (batchType: string, service: string, amount: string) => ({
  batchType,
  service,
  chargeType: 'LEASE',
  recurring: true,
  prices: [{ from: `${month(1)}-10`, amount }],
  ends: null,
});

export const openingSetUp = () => ({
  taxCodes: { PHONE: 'GST', SITE: 'GST', WATER: 'FREE' },
  services: {
    MOBILE: service('PHONE', 'Telco', 0),
    TABLET: service('PHONE', 'Telco', 4),
    TAP: service('WATER', 'Telco', 1),
    RACK: service('SITE', 'Telco', 3, month(3)),
    SERVER: service('SITE', 'Cloud', 3),
    COOLING: service('WATER', 'Cloud', 2),
    DESK: service('SITE', undefined, 4),
    RADIO: service('PHONE', undefined, 0),
  },
  plans: Object.fromEntries(
    Object.entries(PLAN_VERSIONS).map(([code, [first]]) => [code, [{ from, ...first }]]),
  ),
  rules: [
    { serviceType: 'PHONE', ratePlan: 'MARKUP' },
    { serviceType: 'PHONE', chargeType: 'DATA', ratePlan: 'POOLED' },
    { serviceType: 'PHONE', chargeType: 'ROAMING', ratePlan: 'EACH' },
    { service: 'SERVER', chargeType: 'DATA', ratePlan: 'EACH' },
  ],
  stored: {
    S1: lease('LEASES', 'TABLET', '99.95'),
    S2: lease('LEASES', 'RACK', '1000.00'),
    S3: lease('RENTS', 'DESK', '333.33'),
  },
});

export const servicesOf = ({ supplier }: BatchType) =>
  Object.entries(openingSetUp().services)
    .filter(([, service]) => service.supplier === supplier)
    .map(([identifier]) => identifier);

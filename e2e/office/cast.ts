import { dayOf, month } from './model/months';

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
  /** The charge types that its files bill for the whole month, whatever their date. */
  monthlyChargeTypes?: string[];
  roundUp?: { first: string; step: string };
  expectedFrom?: string;
}

export const CUSTOMERS = ['Alder', 'Birch', 'Cedar'];
export const SUPPLIERS = ['Telco', 'Cloud', 'Grid'];

const telco = { supplier: 'Telco' };
const cloud = { supplier: 'Cloud', currency: 'USD' };

const monthly = { monthlyChargeTypes: ['RENT', 'ROAMING'] };
const rounded = { roundUp: { first: '3', step: '2' } };

const TYPES = {
  BILL: { name: 'Telco bill', input: 'single-manual', ...telco },
  ACCOUNT: { name: 'Telco account', input: 'multi-manual', ...telco },
  ABROAD: { name: 'Cloud invoice', input: 'multi-manual', ...cloud },
  JOBS: { name: 'job sheet', input: 'multi-manual' },

  PLAIN: { name: 'Telco file', input: 'semi-manual', ...telco, ...monthly, statesTax: true },
  GROSS: {
    name: 'GST-inclusive Telco file',
    input: 'semi-manual',
    ...telco,
    ...rounded,
    withTax: true,
  },
  TAXED: {
    name: 'GST-inclusive Telco file with a GST column',
    input: 'semi-manual',
    ...telco,
    withTax: true,
    statesTax: true,
  },
  DOLLARS: { name: 'Cloud file', input: 'semi-manual', ...cloud, ...monthly },
  FIFTEEN: {
    name: 'Cloud file that includes 15% tax',
    input: 'semi-manual',
    ...cloud,
    withTax: true,
    taxPercent: '15',
  },

  DROP: { name: 'Telco drop', input: 'automatic-file', ...telco, ...monthly, ...rounded },
  METERS: { name: 'meter pull', input: 'automatic-database', expectedFrom: month(10) },
  LEASES: { name: 'Telco lease run', input: 'automatic-stored', ...telco, expectedFrom: month(3) },
  RENTS: { name: 'rent run', input: 'automatic-stored' },
};

export const METER_DATA: BatchType = {
  code: 'NEM',
  name: 'Grid file of meter data',
  input: 'semi-manual',
  supplier: 'Grid',
};

export const BATCH_TYPES: BatchType[] = [
  ...Object.entries(TYPES).map(([code, type]) => ({ code, ...type })),
  METER_DATA,
];

/** A re-bill has no input, and no supplier. */
export const REBILL: BatchType = { code: 'REBILL', name: 're-bill', input: 'rebill' };

/** A dispute of a posted charge, or a concession. It has no input either. */
export const AFTERMATH: BatchType = { code: 'AFTERMATH', name: 'decision', input: 'dispute' };

/** It is keyed whatever the type's input, and is not the type's bill. */
export const creditNoteUnder = ({ code, name, supplier, currency }: BatchType): BatchType => ({
  ...{ supplier, currency },
  code: `${code} credit note`,
  name: `credit note under the ${name}`,
  input: 'credit-note',
});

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
    { model: 'graduated', unitBase: 1024, perLine: '0.15', bands: bands('2.50', '1.20') },
    { model: 'graduated', included: '2', minimum: '25', bands: bands('3.333', '0.77') },
    { model: 'volume', maximum: '60', bands: bands('1.95', '1.15') },
    { model: 'package', packageSize: '4', packagePrice: '7.45' },
    { model: 'volume', perLine: '0.355', minimum: '10.55', bands: bands('2.05', '0.95') },
  ].map((plan) => ({ ...plan, unit: 'GB', pool }));

const banded = (unit: string, upTo: string, pool: string) =>
  ['graduated', 'volume'].map((model) => ({
    model,
    unit,
    pool,
    bands: [
      { upTo, flatFee: '3', unitPrice: '0.415' },
      { upTo: null, unitPrice: '0.27' },
    ],
  }));

/** The versions that each plan may have. It opens the year with its first. */
export const PLAN_VERSIONS = {
  MARKUP: [
    ...['10', '12.5', '33.33', '-5'].map((percent) => ({ model: 'markup', percent })),
    { model: 'pass-through' },
  ],
  AGREED: ['4.5', '7'].map((percent) => ({ model: 'markup', percent })),
  EACH: usagePlans('service').reverse(),
  POOLED: usagePlans('customer'),
  ENERGY: banded('kWh', '150', 'customer'),
  CAPACITY: banded('kW', '5', 'service'),
  DAILY: banded('day', '1', 'service'),
};

/** Meter data aside, only these charge types are ever put on a usage plan. */
export const METERED = ['DATA', 'ROAMING'];

/** Monthly prices, some below what is billed and some above. */
export const CONTRACT_RATES = [
  { serviceType: 'PHONE', chargeType: 'CALLS', monthly: '150.00' },
  { service: 'MOBILE', chargeType: 'CALLS', monthly: '250.00', tolerance: '90.00', to: month(9) },
  { serviceType: 'PHONE', chargeType: 'LEASE', monthly: '120.00' },
  { service: 'RACK', chargeType: 'LEASE', monthly: '450.00', from: month(5) },
].map((rate) => ({ ...telco, from: month(1), ...rate }));

export const OPENING_DAY = '2023-01-01';
const from = OPENING_DAY.slice(0, 7);

const allocation = (from: string, sharing: number) =>
  SHARINGS[sharing].map((share) => ({ from, ...share }));

/** Each move is a month, a day and a sharing. Chance alone seldom bills the month of a move. */
const service = (serviceType, supplier, first, ...moves: [number, number, number][]) => ({
  serviceType,
  supplier,
  activeTo: undefined,
  allocations: [
    ...first,
    ...moves.flatMap(([at, day, sharing]) => allocation(dayOf(month(at), day), sharing)),
  ],
});

const always = (sharing: number) => allocation(OPENING_DAY, sharing);

const lease = (batchType: string, service: string, amount: string) => ({
  batchType,
  service,
  chargeType: 'LEASE',
  recurring: true,
  prices: [{ from: `${month(1)}-10`, amount }],
  ends: null,
});

export const openingSetUp = () => ({
  taxCodes: { PHONE: 'GST', SITE: 'GST', WATER: 'FREE', POWER: 'GST' },
  taxRates: [{ from: month(2), percent: '10' }],
  services: {
    MOBILE: service('PHONE', 'Telco', always(0), [2, 10, 1], [5, 16, 3], [9, 21, 0]),
    TABLET: service('PHONE', 'Telco', always(4), [6, 11, 0], [8, 16, 4]),
    TAP: service('WATER', 'Telco', always(1)),
    RACK: service('SITE', 'Telco', allocation(dayOf(month(3), 1), 3), [7, 20, 2]),
    SERVER: service('SITE', 'Cloud', always(3), [4, 16, 0], [10, 2, 3]),
    COOLING: service('WATER', 'Cloud', always(2)),
    DESK: service('SITE', undefined, always(4), [3, 15, 1], [4, 11, 4]),
    RADIO: service('PHONE', undefined, always(0), [11, 16, 2]),
    PLANT: service('POWER', 'Grid', always(0), [1, 16, 1], [2, 10, 3], [4, 16, 0], [7, 16, 1]),
    DEPOT: service('POWER', 'Grid', always(3)),
  },
  plans: Object.fromEntries(
    Object.entries(PLAN_VERSIONS).map(([code, [first]]) => [code, [{ from, ...first }]]),
  ),
  rules: [
    { serviceType: 'PHONE', ratePlan: 'MARKUP' },
    { serviceType: 'PHONE', chargeType: 'DATA', ratePlan: 'POOLED' },
    { serviceType: 'PHONE', chargeType: 'ROAMING', ratePlan: 'EACH' },
    { serviceType: 'PHONE', customer: 'Cedar', chargeType: 'DATA', ratePlan: 'EACH' },
    { serviceType: 'SITE', customer: 'Birch', ratePlan: 'AGREED' },
    { service: 'SERVER', chargeType: 'DATA', ratePlan: 'EACH' },
    ...Object.entries({ PEAK: 'ENERGY', OFF: 'ENERGY', DEMAND: 'CAPACITY', SUPPLY: 'DAILY' }).map(
      ([chargeType, ratePlan]) => ({ serviceType: 'POWER', chargeType, ratePlan }),
    ),
  ],
  stored: {
    S1: lease('LEASES', 'TABLET', '99.95'),
    S2: lease('LEASES', 'RACK', '1000.00'),
    S3: lease('RENTS', 'DESK', '333.33'),
    S4: lease('RENTS', 'MOBILE', '5.55'),
  },
});

export const servicesOf = ({ supplier }: BatchType) =>
  Object.entries(openingSetUp().services)
    .filter(([, service]) => service.supplier === supplier)
    .map(([identifier]) => identifier);

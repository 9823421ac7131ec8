const SET_UP = [
  'suppliers',
  'customers',
  'service-types',
  'services',
  'rate-plans',
  'price-rules',
  'contract-rates',
  'formats',
  'batch-types',
];

const each = (kinds, ...routes) =>
  kinds.flatMap((kind) => routes.map((route) => route.replace('KIND', kind)));
const onBatch = (method, paths) => paths.split(/\s+/).map((path) => `${method} /batches/*/${path}`);

/** Who may call each route, written apart from the routes. `*` stands for a path parameter. */
export const WHO_MAY = {
  anyone: [
    'GET /health',
    'GET /openapi.json',
    'GET /auth/session',
    'POST /auth/login',
    'POST /auth/demo',
    'POST /auth/logout',
    ...[
      'GET /auth/sso',
      'GET /auth/sso/callback',
      'POST /auth/reset-link',
      'POST /auth/reset-password',
    ],
  ],

  'keyer reviewer supervisor admin': [
    ...['GET /search', 'GET /batches/*/customers'],
    ...each([...SET_UP, 'stored-charges'], 'GET /KIND', 'GET /KIND/*', 'GET /KIND/*/history'),
    ...each(['services', 'customers', 'stored-charges', 'contract-rates'], 'GET /KIND.*'),
    'GET /overpayments',
    ...each(['services', 'rate-plans', 'price-rules'], 'GET /KIND/*/fixed-periods'),
    ...['GET /batch-types/*/next-runs', 'GET /organisation', 'GET /organisation/history'],
    'GET /batches/*/estimate',
    ...['GET /charge-types', 'GET /rebills/candidates', 'GET /batches/*/comparison'],
    ...['GET /disputes', 'GET /disputes/*', 'GET /batches/*/disputes'],
    ...['GET /dispute-totals', 'GET /disputes/*/history', 'POST /disputes/*/comments'],
    ...each(['disputes', 'suppliers'], 'GET /KIND/*/claim.pdf', 'GET /KIND/*/claim.xlsx'),
    ...['GET /batches', 'GET /batches/*', 'POST /batches/*/comments'],
    ...onBatch(
      'GET',
      'history files/* attachments/* earlier-invoices duplicate-invoice charges charges/*',
    ),
    ...onBatch('GET', 'lines problems problems.csv review reconciliation workflow'),
    ...['GET /tasks', 'GET /counts', 'GET /notices', 'POST /notices/read', 'GET /events'],
    ...['GET /periods/*', 'GET /periods/*/history', 'GET /samples', 'GET /samples/*'],
    ...['GET /tokens', 'POST /tokens', 'DELETE /tokens/*', 'POST /password'],
    ...['GET /account-notices', 'POST /account-notices/read'],
  ],

  keyer: [
    ...['PATCH /batches/*', 'GET /batches/*/draft', 'PUT /batches/*/draft', 'POST /tasks/*/submit'],
    'GET /batches/*/near-matches',
    ...onBatch('POST', 'files/*/remove files/*/read-again attachments attachments/*/remove'),
    ...onBatch('POST', 'lines/*/correct lines/*/exclude lines/*/restore'),
    ...onBatch('POST', 'problems/*/override problems/*/restore unknown-services include-service'),
  ],

  'keyer supervisor': [
    'POST /batches',
    'PATCH /disputes/*',
    ...onBatch('POST', 'files cancel replace fetch-again'),
    ...onBatch('POST', 'disputes disputes/several disputes/*/withdraw credits credits/*/withdraw'),
  ],
  'keyer reviewer supervisor': ['POST /tasks/*/claim', 'POST /tasks/*/release'],
  'reviewer supervisor': [
    'POST /tasks/approve',
    ...each(['approve', 'return', 'reject'], 'POST /tasks/*/KIND'),
  ],

  'reviewer supervisor admin': [
    ...each(['services', 'customers', 'suppliers'], 'GET /KIND/*/figures'),
    ...['GET /savings', 'GET /savings.*'],
    ...['GET /periods/*/letters', 'GET /letters/*/statement.pdf'],
    ...['GET /deliveries', 'GET /export-destination'],
    ...['GET /ledger', 'GET /ledger/totals', 'GET /ledger.csv', 'GET /ledger.xlsx', 'GET /reports'],
    ...each(['finance-files', 'bills.*', 'sales.*'], 'GET /periods/*/KIND'),
    ...each(['journal', 'journal.*', 'statements/*/statement.*'], 'GET /periods/*/KIND'),
    ...each(['statements/*/statement.pdf', 'statements/*/itemised.xlsx'], 'GET /periods/*/KIND'),
    'GET /periods/*/statements.zip',
    ...['GET /exports', 'GET /exports/pending', 'GET /exports/*/entries.*'],
    ...['GET /exports/*/file', 'POST /export-layouts/preview'],
    ...each(['export-layouts'], 'GET /KIND', 'GET /KIND/*', 'GET /KIND/*/history'),
  ],

  supervisor: [
    ...['POST /periods/*/letters', 'POST /exports/*/deliveries'],
    ...onBatch('POST', 'retry reverse move-on'),
    'POST /rebills',
    ...['POST /periods/*/accruals', 'POST /batches/*/estimate'],
    'POST /disputes/*/concede',
    ...[
      'GET /tasks/*/candidates',
      'POST /tasks/*/reassign',
      'POST /tasks/reassign',
      'POST /exports',
    ],
    ...each(['close', 'reopen', 'waivers'], 'POST /periods/*/KIND'),
    'DELETE /periods/*/waivers/*',
  ],

  'supervisor admin': [
    'GET /audit',
    'GET /audit.*',
    'GET /users',
    'GET /users/*',
    'GET /users/*/history',
    'POST /rate-plans/*/impact',
  ],

  'keyer admin': [
    ...each(
      ['suppliers', 'service-types', 'services', 'batch-types', 'stored-charges'],
      'POST /KIND',
    ),
    ...['PATCH /stored-charges/*', 'DELETE /stored-charges/*', 'POST /stored-charges/import'],
  ],

  admin: [
    ...['PUT /export-destination', 'POST /export-destination/test'],
    ...['POST /contract-rates', 'POST /contract-rates/import', 'POST /contract-rates/several'],
    'GET /contract-rate-proposal',
    ...['POST /export-layouts', 'PATCH /export-layouts/*', 'DELETE /export-layouts/*'],
    ...each(['customers', 'rate-plans', 'price-rules', 'formats', 'users'], 'POST /KIND'),
    ...each([...SET_UP, 'users'], 'PATCH /KIND/*', 'DELETE /KIND/*'),
    ...[
      'POST /services/import',
      'POST /services/*/move',
      'POST /customers/import',
      'POST /formats/propose',
      'POST /formats/preview',
    ],
    ...[
      'POST /batch-types/*/test-source',
      'PATCH /organisation',
      'GET /getting-started',
      'POST /users/*/reset-link',
    ],
  ],
};

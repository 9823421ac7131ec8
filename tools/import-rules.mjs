const NEST = '@nestjs/*';
const SERVER_PACKAGES = [NEST, 'typeorm', 'typeorm/*', 'pg', 'pg/*', 'pg-*'];
const TEMPORAL = '@temporalio/*';
const ANGULAR = '@angular/*';

const LIBS = ['contracts', 'pricing', 'formats', 'database', 'billing', 'setup', 'mail'];

/** For each project, the projects it may import, and the packages it may not. */
const RULES = {
  cli: { projects: [...LIBS, 'workflows', 'api', 'worker'], banned: [ANGULAR] },
  api: { projects: [...LIBS, 'workflows'], banned: [ANGULAR] },
  worker: { projects: [...LIBS, 'workflows'], banned: [ANGULAR] },
  web: { projects: ['contracts', 'pricing', 'formats'], banned: [...SERVER_PACKAGES, TEMPORAL] },
  workflows: {
    projects: ['contracts'],
    banned: [...SERVER_PACKAGES, ANGULAR, '@temporalio/client', '@temporalio/worker'],
  },
  setup: {
    projects: ['contracts', 'pricing', 'formats', 'database', 'billing'],
    banned: [NEST, TEMPORAL, ANGULAR],
  },
  billing: {
    projects: ['contracts', 'pricing', 'formats', 'database'],
    banned: [NEST, TEMPORAL, ANGULAR],
  },
  database: { projects: ['contracts'], banned: [NEST, TEMPORAL, ANGULAR] },
  formats: { projects: ['contracts'], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
  pricing: { projects: ['contracts'], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
  mail: { projects: [], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
  contracts: { projects: [], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
};

export const depConstraints = Object.entries(RULES).map(([name, { projects, banned }]) => ({
  sourceTag: `scope:${name}`,
  onlyDependOnLibsWithTags: projects.map((project) => `scope:${project}`),
  bannedExternalImports: banned,
}));

/** The folders of `libs/billing/src`, from the ground up. Each may import only those before it. */
const BILLING_LAYERS = [
  ...['audit', 'calendar', 'periods', 'batch', 'dispatches', 'tasks'],
  ...['lines', 'terms', 'contract-rates', 'invoices', 'stored', 'meters'],
  ...['charges', 'sections', 'overcharges', 'rebills', 'disputes', 'accruals', 'checks'],
  ...['repricing', 'keying', 'lifecycle', 'decisions', 'automatic', 'exports', 'month-end'],
  ...[
    'steps',
    'views',
    'claims',
    'statements',
    'reports',
    'figures',
    'finance',
    'sending',
    'verify',
  ],
];

const TEST_RIG = { name: '@preprocessor/test-rig' };

const restricted = (files, { paths = [], patterns = [] }) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { paths: [TEST_RIG, ...paths], patterns }] },
});

/** Rules within a project, for all but its tests. */
export const importLimits = [
  restricted('{apps,libs,workflows}/**/*.ts', {}),

  restricted('apps/api/**/*.controller.ts', {
    paths: [
      { name: 'typeorm' },
      {
        name: '@preprocessor/database',
        importNames: [
          'sql',
          'query',
          'queryOne',
          'inTransaction',
          'inTransactionOnce',
          'inSnapshot',
        ],
        message:
          'A controller calls one thing. Put SQL and transactions in a function of their own.',
      },
    ],
  }),

  restricted('libs/billing/src/!(index).ts', {
    patterns: [
      { regex: '^\\./.*/', message: 'Every folder may use this file, so it may use none.' },
    ],
  }),
  restricted('libs/billing/src/*/*.ts', {
    patterns: [{ regex: '^\\.\\./.*/', message: 'Give this folder its place in BILLING_LAYERS.' }],
  }),
  ...BILLING_LAYERS.map((folder, at) =>
    restricted(`libs/billing/src/${folder}/*.ts`, {
      patterns: [
        {
          regex: `^\\.\\./(?!(${BILLING_LAYERS.slice(0, at).join('|')})/).*/`,
          message: 'A folder may import only those before it in BILLING_LAYERS.',
        },
      ],
    }),
  ),
];

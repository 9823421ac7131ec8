const { availableParallelism } = require('node:os');

const { paths } = require('./tsconfig.base.json').compilerOptions;

/** The Parquet and font packages are ES modules only, which Jest cannot load as they are. */
const ES_ONLY = 'hyparquet|hysnappy|fontkit|unicode-|restructure|linebreak|dfa';

const shared = {
  transform: { '\\.ts$': '@swc/jest', [`/node_modules/(${ES_ONLY}).*\\.js$`]: '@swc/jest' },
  transformIgnorePatterns: [`/node_modules/(?!${ES_ONLY})`],
  moduleNameMapper: Object.fromEntries(
    Object.entries(paths).map(([name, [file]]) => [`^${name}$`, `<rootDir>/${file}`]),
  ),
  roots: ['apps', 'e2e', 'libs', 'tools', 'workflows'].map((folder) => `<rootDir>/${folder}`),
};

const withServers = {
  ...shared,
  testEnvironment: '<rootDir>/e2e/rig/jest-environment.ts',
  globalSetup: '<rootDir>/e2e/rig/jest-set-up.ts',
  globalTeardown: '<rootDir>/e2e/rig/jest-tear-down.ts',
};

/** These kill workers, try every order of events, or hash passwords at their real cost. */
const SLOW_API_SPECS = ['passwords', 'pools-in-any-order', 'worker-trouble'].map(
  (name) => `<rootDir>/e2e/api/${name}.spec.ts`,
);

module.exports = {
  // Generous, because it is there to end a test that hangs, not to time one.
  testTimeout: 300_000,
  // Each worker may run a product, and often waits for it. They share one Postgres.
  maxWorkers: Math.min(4, availableParallelism() + 1),
  // A worker stops its product as it ends.
  workerGracefulExitTimeout: 30_000,
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/{apps,libs,tools,workflows}/**/*.spec.ts'],
      testPathIgnorePatterns: ['\\.db\\.spec\\.ts$', 'tools/screenshots'],
    },
    {
      ...withServers,
      displayName: 'integration',
      testMatch: ['<rootDir>/e2e/{api,releases}/**/*.spec.ts', '<rootDir>/**/*.db.spec.ts'],
      testPathIgnorePatterns: SLOW_API_SPECS,
    },
    {
      ...withServers,
      displayName: 'slow',
      testMatch: [
        '<rootDir>/e2e/{deployment,faults,launcher,office}/**/*.spec.ts',
        ...SLOW_API_SPECS,
      ],
    },
  ],
};

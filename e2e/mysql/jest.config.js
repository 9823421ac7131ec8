// Apart from `npm test`, because it needs a server that npm cannot install.
const { projects, testTimeout } = require('../../jest.config');

const { transform, moduleNameMapper, testEnvironment, globalTeardown } = projects[1];

module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/e2e/mysql'],
  transform,
  moduleNameMapper,
  testEnvironment,
  globalSetup: '<rootDir>/e2e/mysql/support/jest-set-up.ts',
  globalTeardown,
  testTimeout,
  verbose: true,
};

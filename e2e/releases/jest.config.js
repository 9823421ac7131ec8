const { projects, testTimeout } = require('../../jest.config');

/** Records a release's fixtures, on the integration tests' servers. See README.md. */
module.exports = {
  ...projects.find(({ displayName }) => displayName === 'integration'),
  displayName: 'record',
  rootDir: '../..',
  testMatch: ['<rootDir>/e2e/releases/*/record.ts'],
  testTimeout,
};

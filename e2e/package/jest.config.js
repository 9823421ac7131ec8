// Apart from `npm test`, because installing twice from the registry takes minutes.
const { projects } = require('../../jest.config');

const { transform, moduleNameMapper } = projects[0];

module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/e2e/package'],
  transform,
  moduleNameMapper,
  testTimeout: 1_200_000,
  verbose: true,
};

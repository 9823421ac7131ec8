export { copyTestDatabase, createTestDatabase, type TestDatabase } from './database';
export { type Product, startProduct } from './product';
export { RunningCommand, WORKSPACE } from './running-command';
export { createScratchFolder, removeFolder } from './scratch-folder';
export { testServers } from './test-servers';
export { insertUser } from './users';

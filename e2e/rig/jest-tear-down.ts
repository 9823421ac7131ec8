import { workersLender } from './jest-lender';

export default async function tearDown(): Promise<void> {
  await workersLender.stop();
  await globalThis.stopTestServers?.();
}

import startServers from './start-servers';

declare global {
  // Jest shares only globals between its set-up and its tear-down.
  var stopTestServers: (() => Promise<unknown>) | undefined;
}

export default async function setUp(): Promise<void> {
  globalThis.stopTestServers = await startServers();
}

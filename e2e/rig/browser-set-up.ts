import { findBrowser } from './find-browser';
import startServers from './start-servers';

export default async function setUp(): Promise<() => Promise<unknown>> {
  // The browser may have to be unpacked, which Playwright's workers must not race to do.
  await findBrowser();

  return startServers();
}

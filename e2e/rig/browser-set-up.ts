import { findBrowser } from './find-browser';

/** The browser may have to be unpacked, which Playwright's workers must not race to do. */
export default async function setUp(): Promise<void> {
  await findBrowser();
}

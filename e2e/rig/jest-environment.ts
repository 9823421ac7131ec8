import { TestEnvironment } from 'jest-environment-node';

import { workersLender } from './jest-lender';

/** Jest loads a spec's modules afresh for each file, and its environment once for each worker. */
export default class LendingEnvironment extends TestEnvironment {
  override async setup(): Promise<void> {
    await super.setup();
    this.global.borrowProduct = () => workersLender.borrow();
  }
}

import { ProductLender } from './product-lender';

/** The lender of this process: one of Jest's workers, or Jest itself when it runs in band. */
export const workersLender = new ProductLender();

/** The message by which Jest tells a worker to end. Its product would otherwise keep it alive. */
const END_OF_RUN = 2;

function stopAtEndOfRun(message: unknown): void {
  if (!Array.isArray(message) || message[0] !== END_OF_RUN) return;

  process.off('message', stopAtEndOfRun);
  void workersLender.stop();
}

process.on('message', stopAtEndOfRun);

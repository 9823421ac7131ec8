import type { Step } from '@preprocessor/contracts';
import type { Decimal } from '../decimal';

/** An amount with the steps that explain it. */
export interface Priced {
  amount: Decimal;
  steps: Step[];
}

import type { JournalLine } from '@preprocessor/contracts';
import type { Decimal } from '@preprocessor/pricing';

/** A debit is positive, and a credit negative. */
export type Posting = [
  JournalLine['purpose'],
  account: string,
  description: string,
  amount: Decimal,
];

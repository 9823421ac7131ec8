import { isWorkedOut } from '@preprocessor/contracts';
import { BatchRow } from '@preprocessor/database';

/** A reversal, a re-bill and their like are worked out from the ledger, so they have nothing to key or check. */
export const hasInput = ({ reversesId, input }: BatchRow): boolean =>
  reversesId === null && !isWorkedOut(input);

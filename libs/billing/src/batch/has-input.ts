import { BatchRow } from '@preprocessor/database';

/** A reversal and a re-bill are worked out from the ledger, so they have nothing to key or check. */
export const hasInput = ({ reversesId, input }: BatchRow): boolean =>
  reversesId === null && input !== 'rebill';

import { loadLiveChain } from '../batch/replacement-chain';
import type { Check } from './check';

/** A replacement can be keyed while the reversal is in review, but both must never stand together. */
export const replacement: Check = async ({ db, batch }) => {
  if (batch.replacesId === null) return [];

  return (await loadLiveChain(db, batch))
    .filter(({ isPosted, number }) => isPosted || number < batch.number)
    .map(({ id, number, isEarlier }) => ({
      severity: 'error',
      code: 'original-stands',
      key: id,
      message: isEarlier
        ? `This replaces batch ${number}, which still stands. Its reversal must be finalised first.`
        : `Batch ${number} replaces the same batch as this one, and only one of them may stand.`,
      otherBatch: { id, number },
    }));
};

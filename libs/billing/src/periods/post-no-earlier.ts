import { BatchRow } from '@preprocessor/database';

/** Moves a batch on to the period of something that it follows, if that is later. */
export function postNoEarlierThan(batch: BatchRow, period: string | null): void {
  if (period && period > (batch.movedTo ?? batch.period)) batch.movedTo = period;
}

import {
  checkInput,
  finaliseBatch,
  flagFailure,
  importFiles,
  priceForReview,
} from '@preprocessor/billing';
import { BatchRow, type Database } from '@preprocessor/database';
import type { BatchActivities, BatchState } from '@preprocessor/workflows/protocol';
import { ApplicationFailure } from '@temporalio/activity';

export function batchActivities(db: Database): BatchActivities {
  async function readBatch(id: string): Promise<BatchState> {
    const batch = await db.findOneBy(BatchRow, { id });
    // A database restored from a backup may be older than a workflow.
    if (!batch) throw ApplicationFailure.nonRetryable(`There is no batch ${id}.`);

    return { status: batch.status };
  }

  const thenRead =
    <Rest extends unknown[]>(step: (db: Database, id: string, ...rest: Rest) => Promise<void>) =>
    async (id: string, ...rest: Rest) => {
      await step(db, id, ...rest);
      return readBatch(id);
    };

  return {
    readBatch,
    importInput: (id) => importFiles(db, id),
    checkInput: thenRead(checkInput),
    priceForReview: thenRead(priceForReview),
    finalise: thenRead(finaliseBatch),
    flagFailure: thenRead(flagFailure),
  };
}

import {
  chaseDispute,
  chaseTask,
  checkInput,
  finaliseBatch,
  flagFailure,
  importFiles,
  launchBatch,
  priceForReview,
  storeSourceTest,
} from '@preprocessor/billing';
import type {
  BatchActivities,
  DisputeActivities,
  SourceActivities,
} from '@preprocessor/workflows/protocol';
import { readBatchState } from './batch-state';
import { collectFiles, pullDatabase, type SourceContext } from './sources/fetch-input';
import { testSource } from './sources/test-source';

export function activitiesFor(
  context: SourceContext,
): BatchActivities & SourceActivities & DisputeActivities {
  const { db } = context;
  const after = (step: Promise<void>, id: string) => step.then(() => readBatchState(db, id));

  return {
    readBatch: (id) => readBatchState(db, id),
    collectFiles: (id) =>
      collectFiles(context, id).then(() => readBatchState(db, id, { justLooked: true })),
    importInput: (id) => pullDatabase(context, id).then(() => importFiles(db, id)),
    checkInput: (id) => after(checkInput(db, id), id),
    chaseTask: (id) => after(chaseTask(db, id), id),
    priceForReview: (id) => after(priceForReview(db, id), id),
    finalise: (id) => after(finaliseBatch(db, id), id),
    flagFailure: (id, failedIn, failure) => after(flagFailure(db, id, failedIn, failure), id),

    chaseDispute: (id) => chaseDispute(db, id),

    launchBatch: (batchType, scheduledFor) => launchBatch(db, batchType, new Date(scheduledFor)),
    testSource: async (batchType, period, testId) =>
      storeSourceTest(db, testId, await testSource(context, batchType, period)),
  };
}

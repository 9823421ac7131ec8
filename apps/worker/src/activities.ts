import {
  chaseDispute,
  chaseTask,
  checkInput,
  finaliseBatch,
  flagFailure,
  giveUpDelivery,
  giveUpLetter,
  importFiles,
  launchBatch,
  priceForReview,
  printStatement,
  storeSourceTest,
} from '@preprocessor/billing';
import type { MailOptions } from '@preprocessor/mail';
import type {
  BatchActivities,
  DisputeActivities,
  SendingActivities,
  SourceActivities,
} from '@preprocessor/workflows/protocol';
import { readBatchState } from './batch-state';
import { deliverExport, testDestination } from './sending/deliver-export';
import { mailLetter } from './sending/mail-letter';
import { collectFiles, pullDatabase, type SourceContext } from './sources/fetch-input';
import { testSource } from './sources/test-source';

export function activitiesFor(
  context: SourceContext & { mail?: MailOptions },
): BatchActivities & SourceActivities & DisputeActivities & SendingActivities {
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

    printStatement: (id) => printStatement(db, id),
    mailLetter: (id) => mailLetter(db, context.mail, id),
    giveUpLetter: (id, failure) => giveUpLetter(db, id, failure),
    deliverExport: (id) => deliverExport(context, id),
    giveUpDelivery: (id, failure) => giveUpDelivery(db, id, failure),
    testDestination: () => testDestination(context),

    launchBatch: (batchType, scheduledFor) => launchBatch(db, batchType, new Date(scheduledFor)),
    testSource: async (batchType, period, testId) =>
      storeSourceTest(db, testId, await testSource(context, batchType, period)),
  };
}

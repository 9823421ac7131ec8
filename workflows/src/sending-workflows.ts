import type { DestinationTest } from '@preprocessor/contracts';
import { ActivityFailure, ApplicationFailure } from '@temporalio/workflow';
import { giveUpDelivery, giveUpLetter, sendingSteps, testDestination } from './activities';

/** Mails one customer's statement. Postgres holds how far it has got, so it goes at most once. */
export async function letterWorkflow(letterId: string): Promise<void> {
  const { printStatement, mailLetter } = sendingSteps();

  try {
    await printStatement(letterId);
    await mailLetter(letterId);
  } catch (error) {
    await giveUpLetter(letterId, reasonFor(error));
  }
}

/** Delivers one export, at most once in the same way. */
export async function deliveryWorkflow(deliveryId: string): Promise<void> {
  const { deliverExport } = sendingSteps();

  try {
    await deliverExport(deliveryId);
  } catch (error) {
    await giveUpDelivery(deliveryId, reasonFor(error));
  }
}

/** The destination is tested on a worker, since that is where it will be reached from. */
export const destinationTestWorkflow = (): Promise<DestinationTest> => testDestination();

function reasonFor(error: unknown): string {
  if (!(error instanceof ActivityFailure)) throw error;
  return error.cause instanceof ApplicationFailure
    ? error.cause.message
    : 'The worker stopped answering.';
}

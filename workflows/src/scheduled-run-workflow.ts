import { defineSearchAttributeKey } from '@temporalio/common';
import { workflowInfo } from '@temporalio/workflow';
import { launchBatch } from './activities';

const SCHEDULED_FOR = defineSearchAttributeKey('TemporalScheduledStartTime', 'DATETIME');

/**
 * Only starts a batch, and so ends at once: a batch that is still in review holds up no later run.
 * The period comes from when the run was due, so a run that is caught up late bills the right month.
 */
export async function scheduledRunWorkflow(batchType: string): Promise<void> {
  const { typedSearchAttributes, startTime } = workflowInfo();
  await launchBatch(
    batchType,
    (typedSearchAttributes.get(SCHEDULED_FOR) ?? startTime).toISOString(),
  );
}

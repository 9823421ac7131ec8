import { workflowInfo } from '@temporalio/workflow';
import { testSource } from './activities';

/** A source is tested on a worker, since that is where it will be reached from. */
export const sourceTestWorkflow = (batchType: string, period: string): Promise<void> =>
  testSource(batchType, period, workflowInfo().workflowId);

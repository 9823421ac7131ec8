export { batchWorkflow } from './batch-workflow';
export { followUpWorkflow } from './follow-up-workflow';
export { scheduledRunWorkflow } from './scheduled-run-workflow';
export { sourceTestWorkflow } from './source-test-workflow';
export { deliveryWorkflow, destinationTestWorkflow, letterWorkflow } from './sending-workflows';

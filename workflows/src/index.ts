export { batchWorkflow } from './batch-workflow';
export { scheduledRunWorkflow } from './scheduled-run-workflow';
export { sourceTestWorkflow } from './source-test-workflow';

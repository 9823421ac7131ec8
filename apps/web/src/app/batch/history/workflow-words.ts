import type { BatchStatus, WorkflowView } from '@preprocessor/contracts';

const STEPS: Partial<Record<string, string>> = {
  readBatch: 'Finding where the batch is',
  collectFiles: 'Looking for the file',
  importInput: 'Reading the input into lines',
  checkInput: 'Checking the lines',
  chaseTask: 'Chasing the task',
  priceForReview: 'Pricing for review',
  finalise: 'Posting to the ledger',
  flagFailure: 'Telling supervisors of a failure',
};

const WAITS: Partial<Record<BatchStatus, string>> = {
  'awaiting-input': 'Waiting for the input',
  keying: 'Waiting for a keyer',
  review: 'Waiting for a decision',
  'needs-attention': 'Waiting for a supervisor to retry or cancel',
};

export const STATES: Record<WorkflowView['state'], { label: string; tone: string }> = {
  running: { label: 'Running', tone: 'info' },
  completed: { label: 'Completed', tone: 'success' },
  stopped: { label: 'Stopped', tone: 'warning' },
  forgotten: { label: 'No record', tone: '' },
  unreachable: { label: 'Not answering', tone: 'warning' },
};

export const stepInWords = ({ step }: WorkflowView, status: BatchStatus): string =>
  step ? (STEPS[step.name] ?? step.name) : (WAITS[status] ?? 'Between steps');

/** Why there is no workflow to show, and why that does no harm. */
export function reassurance({ state }: WorkflowView, open: boolean): string | null {
  if (state === 'running' || state === 'completed') return null;

  if (state === 'unreachable') {
    const work = open ? ' People can go on working, and the batch carries on when it is back.' : '';
    return `Temporal is not answering. The history is kept apart from it, and is complete.${work}`;
  }
  return open
    ? 'No workflow is running for this batch. One will be started, and will carry on from here.'
    : 'This batch has ended, and needs no workflow. Its history is kept for good.';
}

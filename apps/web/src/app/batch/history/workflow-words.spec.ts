import type { WorkflowView } from '@preprocessor/contracts';
import { reassurance, stepInWords } from './workflow-words';

const view = (state: WorkflowView['state'], name?: string): WorkflowView => ({
  state,
  workflowId: 'batch-1',
  startedAt: null,
  closedAt: null,
  step: name ? { name, running: true, attempt: 1, lastFailure: null, nextAttemptAt: null } : null,
  timers: [],
});

it('names the running step, or else whom the batch waits for', () => {
  expect(stepInWords(view('running', 'finalise'), 'finalising')).toBe('Posting to the ledger');
  expect(stepInWords(view('running', 'newStep'), 'pricing')).toBe('newStep');
  expect(stepInWords(view('running'), 'keying')).toBe('Waiting for a keyer');
});

it('promises to carry on only with a batch that is open', () => {
  expect(reassurance(view('running'), true)).toBeNull();
  expect(reassurance(view('unreachable'), true)).toContain('carries on when it is back');
  expect(reassurance(view('unreachable'), false)).not.toContain('carries on');
  expect(reassurance(view('forgotten'), true)).toContain('One will be started');
  expect(reassurance(view('forgotten'), false)).toContain('needs no workflow');
});

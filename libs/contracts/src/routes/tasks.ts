import { batchDetailSchema, inboxQuerySchema, inboxTaskSchema } from '../batches';
import { pageOf } from '../lists';
import { personSchema, ROLES } from '../people';
import { reasonSchema } from '../problems';
import { bulkApprovalSchema, taskResultSchema } from '../review';
import {
  countsSchema,
  handOverSchema,
  reassignmentSchema,
  workflowViewSchema,
} from '../supervising';
import { decisionSchema, explainedDecisionSchema } from '../tasks';
import { route } from './route';

export const TASK_ROUTES = [
  route('GET /batches/:id/workflow', {
    summary: "A batch's workflow as Temporal sees it",
    roles: ROLES,
    answer: workflowViewSchema,
  }),
  route('POST /batches/:id/move-on', {
    summary: 'Have an open batch post in the next period',
    roles: ['supervisor'],
    body: reasonSchema,
    answer: batchDetailSchema,
  }),
  route('GET /tasks/:id/candidates', {
    summary: 'The people who may decide a task',
    roles: ['supervisor'],
    answer: pageOf(personSchema),
  }),
  route('POST /tasks/:id/reassign', {
    summary: 'Give a task to someone else',
    roles: ['supervisor'],
    body: reassignmentSchema,
    answer: batchDetailSchema,
  }),
  route('POST /tasks/reassign', {
    summary: "Give all of one person's tasks to another, with a result for each",
    roles: ['supervisor'],
    body: handOverSchema,
    answer: pageOf(taskResultSchema),
  }),
  route('GET /counts', {
    summary: 'How many tasks and notices await the caller',
    roles: ROLES,
    answer: countsSchema,
  }),
  route('GET /tasks', {
    summary: "The caller's inbox",
    roles: ROLES,
    query: inboxQuerySchema,
    answer: pageOf(inboxTaskSchema),
  }),
  route('POST /tasks/:id/claim', {
    summary: 'Claim a task, so that nobody else decides it',
    roles: ['keyer', 'reviewer', 'supervisor'],
    answer: batchDetailSchema,
  }),
  route('POST /tasks/:id/release', {
    summary: 'Give a task back to the unassigned',
    roles: ['keyer', 'reviewer', 'supervisor'],
    answer: batchDetailSchema,
  }),
  route('POST /tasks/:id/submit', {
    summary: 'Finish keying, and send the batch for review',
    roles: ['keyer'],
    body: decisionSchema,
    answer: batchDetailSchema,
  }),
  route('POST /tasks/:id/approve', {
    summary: 'Approve the figures of the revision named',
    roles: ['reviewer', 'supervisor'],
    body: decisionSchema,
    answer: batchDetailSchema,
  }),
  route('POST /tasks/approve', {
    summary: 'Approve several tasks, with a result for each',
    roles: ['reviewer', 'supervisor'],
    body: bulkApprovalSchema,
    answer: pageOf(taskResultSchema),
  }),
  route('POST /tasks/:id/return', {
    summary: 'Send the batch back for keying',
    roles: ['reviewer', 'supervisor'],
    body: explainedDecisionSchema,
    answer: batchDetailSchema,
  }),
  route('POST /tasks/:id/reject', {
    summary: 'End the batch, with nothing posted',
    roles: ['reviewer', 'supervisor'],
    body: explainedDecisionSchema,
    answer: batchDetailSchema,
  }),
];

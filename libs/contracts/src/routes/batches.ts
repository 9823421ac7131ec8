import { z } from 'zod';
import { batchDetailSchema, batchQuerySchema, batchSchema, newBatchSchema } from '../batches';
import {
  comparisonSchema,
  newRebillSchema,
  rebillCandidateQuerySchema,
  rebillCandidateSchema,
} from '../corrections';
import { historyEventSchema } from '../history';
import { explainedEditSchema, revisionOnlySchema } from '../keying';
import { pageOf, pageQuerySchema } from '../lists';
import { ROLES } from '../people';
import { reasonSchema } from '../problems';
import { newCommentSchema, reviewSchema } from '../review';
import { reconciliationSchema } from '../setup/stored-charges';
import { serialSchema, textSchema } from '../values';
import { A_FILE, route } from './route';

const idempotencySchema = z.object({
  'Idempotency-Key': z.string().pipe(textSchema(200)).optional(),
});

export const BATCH_ROUTES = [
  route('POST /batches/:id/attachments', {
    summary: 'Attach a scanned invoice: a PDF, a PNG or a JPEG',
    roles: ['keyer'],
    upload: { textFields: [] },
    answer: batchDetailSchema,
    status: 201,
  }),
  route('GET /batches/:id/attachments/:attachmentId', {
    summary: 'A scanned invoice, to be shown in place',
    roles: ROLES,
    sends: A_FILE,
  }),
  route('POST /batches/:id/attachments/:attachmentId/remove', {
    summary: 'Remove a scanned invoice',
    roles: ['keyer'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('GET /batches', {
    summary: 'Batches, the newest first',
    roles: ROLES,
    query: batchQuerySchema,
    answer: pageOf(batchSchema),
  }),
  route('POST /batches', {
    summary: 'Start a batch',
    roles: ['keyer', 'supervisor'],
    body: newBatchSchema,
    headers: idempotencySchema,
    answer: batchDetailSchema,
    status: 201,
  }),
  route('GET /batches/:id', {
    summary: 'A batch',
    roles: ROLES,
    answer: batchDetailSchema,
  }),
  route('GET /batches/:id/history', {
    summary: "A batch's history, the oldest first",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(historyEventSchema),
  }),
  route('POST /batches/:id/cancel', {
    summary: 'Cancel an open batch',
    roles: ['keyer', 'supervisor'],
    body: reasonSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/retry', {
    summary: 'Retry a batch that needs attention',
    roles: ['supervisor'],
    body: reasonSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/reverse', {
    summary: 'Open the reversal of a finalised batch',
    roles: ['supervisor'],
    body: reasonSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
  route('POST /batches/:id/replace', {
    summary: 'Start a batch filled in from one that is reversed, rejected or cancelled',
    roles: ['keyer', 'supervisor'],
    answer: batchDetailSchema,
    status: 201,
  }),
  route('POST /rebills', {
    summary:
      "Price some services' posted month again on set-up's terms, and open the difference for review",
    roles: ['supervisor'],
    body: newRebillSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
  route('GET /rebills/candidates', {
    summary: 'Services that were posted on terms which set-up no longer has',
    roles: ROLES,
    query: rebillCandidateQuerySchema,
    answer: pageOf(rebillCandidateSchema),
  }),
  route('GET /batches/:id/comparison', {
    summary: 'Before and after, for a re-bill or a replacement',
    roles: ROLES,
    answer: comparisonSchema,
  }),
  route('POST /batches/:id/fetch-again', {
    summary: "Pull a batch's database again, or look in its file drop now",
    roles: ['keyer', 'supervisor'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/files', {
    summary: 'Add a file, or replace one, and start its import',
    roles: ['keyer', 'supervisor'],
    query: z.object({ replaces: serialSchema.optional() }),
    upload: { textFields: [] },
    answer: batchDetailSchema,
    status: 201,
  }),
  route('GET /batches/:id/files/:fileId', {
    summary: 'A file exactly as it came',
    roles: ROLES,
    sends: A_FILE,
  }),
  route('POST /batches/:id/files/:fileId/remove', {
    summary: 'Take a file and its lines out of the batch',
    roles: ['keyer'],
    body: explainedEditSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/files/:fileId/read-again', {
    summary: "Read a file again with the batch type's present format",
    roles: ['keyer'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('GET /batches/:id/review', {
    summary: 'Earlier months, the biggest movers, and all that people changed',
    roles: ROLES,
    answer: reviewSchema,
  }),
  route('GET /batches/:id/reconciliation', {
    summary: 'The stored charges that are new, ended or changed since the month before',
    roles: ROLES,
    answer: reconciliationSchema,
  }),
  route('POST /batches/:id/comments', {
    summary: "Add a comment to a batch's history. It is not an edit",
    roles: ROLES,
    body: newCommentSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
];

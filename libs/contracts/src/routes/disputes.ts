import { batchDetailSchema } from '../batches';
import {
  batchDisputesSchema,
  concessionSchema,
  disputeChangeSchema,
  disputeDetailSchema,
  disputeQuerySchema,
  disputeSchema,
  disputeTotalsSchema,
  newCreditSchema,
  newDisputeSchema,
  newDisputesSchema,
} from '../disputes';
import { historyEventSchema } from '../history';
import { revisionOnlySchema } from '../keying';
import { pageOf, pageQuerySchema } from '../lists';
import { ROLES } from '../people';
import { newCommentSchema } from '../review';
import { A_FILE, route } from './route';

export const DISPUTE_ROUTES = [
  route('POST /batches/:id/disputes', {
    summary: 'Dispute all or part of a charge. On a finalised batch, this opens a batch for review',
    roles: ['keyer', 'supervisor'],
    body: newDisputeSchema,
    answer: disputeDetailSchema,
    status: 201,
  }),
  route('POST /batches/:id/disputes/several', {
    summary: 'Dispute charges, lines, or the money at stake in problems, all at once',
    roles: ['keyer', 'supervisor'],
    body: newDisputesSchema,
    answer: pageOf(disputeSchema),
    status: 201,
  }),
  route('GET /batches/:id/disputes', {
    summary: "A batch's disputes and settlements, and the disputes that its credits could settle",
    roles: ROLES,
    answer: batchDisputesSchema,
  }),
  route('POST /batches/:id/disputes/:disputeId/withdraw', {
    summary: 'Take a dispute off a batch that is being keyed',
    roles: ['keyer', 'supervisor'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/credits', {
    summary: 'Settle a dispute with some of a negative charge',
    roles: ['keyer', 'supervisor'],
    body: newCreditSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
  route('POST /batches/:id/credits/:creditId/withdraw', {
    summary: 'Undo the match of a credit to a dispute, in a batch that is being keyed',
    roles: ['keyer', 'supervisor'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('GET /disputes', {
    summary: 'The register of disputes, the oldest or the largest first',
    roles: ROLES,
    query: disputeQuerySchema,
    answer: pageOf(disputeSchema),
  }),
  route('GET /disputes/:id', {
    summary: 'A dispute, with its credits and concessions',
    roles: ROLES,
    answer: disputeDetailSchema,
  }),
  route('GET /dispute-totals', {
    summary: 'What is outstanding on open disputes, by supplier and age',
    roles: ROLES,
    answer: disputeTotalsSchema,
  }),
  route('PATCH /disputes/:id', {
    summary: "Set or clear the supplier's reference, or the day on which to follow a dispute up",
    roles: ['keyer', 'supervisor'],
    body: disputeChangeSchema,
    answer: disputeDetailSchema,
  }),
  route('GET /disputes/:id/history', {
    summary: "A dispute's history and comments, the oldest first",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(historyEventSchema),
  }),
  route('POST /disputes/:id/comments', {
    summary: "Add a comment to a dispute's history. No claim shows it",
    roles: ROLES,
    body: newCommentSchema,
    answer: disputeDetailSchema,
    status: 201,
  }),
  route('GET /disputes/:id/claim.pdf', {
    summary: 'The claim for a dispute, to send to the supplier',
    roles: ROLES,
    sends: 'application/pdf',
  }),
  route('GET /disputes/:id/claim.xlsx', {
    summary: 'The claim for a dispute, as a workbook',
    roles: ROLES,
    sends: A_FILE,
  }),
  route('GET /suppliers/:code/claim.pdf', {
    summary: "The claim for all of a supplier's open disputes, to send to the supplier",
    roles: ROLES,
    sends: 'application/pdf',
  }),
  route('GET /suppliers/:code/claim.xlsx', {
    summary: "The claim for all of a supplier's open disputes, as a workbook",
    roles: ROLES,
    sends: A_FILE,
  }),
  route('POST /disputes/:id/concede', {
    summary:
      'Open a batch for review that writes off what is outstanding, or charges it to the customer',
    roles: ['supervisor'],
    body: concessionSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
];

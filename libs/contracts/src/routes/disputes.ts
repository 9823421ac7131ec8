import { batchDetailSchema } from '../batches';
import {
  batchDisputesSchema,
  concessionSchema,
  disputeDetailSchema,
  disputeQuerySchema,
  disputeSchema,
  newCreditSchema,
  newDisputeSchema,
  newDisputesSchema,
} from '../disputes';
import { revisionOnlySchema } from '../keying';
import { pageOf } from '../lists';
import { ROLES } from '../people';
import { route } from './route';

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
    summary: 'The register of disputes, the oldest first',
    roles: ROLES,
    query: disputeQuerySchema,
    answer: pageOf(disputeSchema),
  }),
  route('GET /disputes/:id', {
    summary: 'A dispute, with its credits and concessions',
    roles: ROLES,
    answer: disputeDetailSchema,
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

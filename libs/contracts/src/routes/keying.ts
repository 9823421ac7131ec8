import { batchDetailSchema, duplicateInvoiceSchema } from '../batches';
import {
  chargeDetailSchema,
  chargeQuerySchema,
  chargeSchema,
  lineCorrectionSchema,
  lineQuerySchema,
  lineSchema,
} from '../charges';
import { downloadQuerySchema } from '../downloads';
import {
  batchEditSchema,
  draftSchema,
  earlierInvoiceQuerySchema,
  earlierInvoiceSchema,
  explainedEditSchema,
  invoiceNumberQuerySchema,
  revisionOnlySchema,
} from '../keying';
import { pageOf } from '../lists';
import { ROLES } from '../people';
import {
  includeServiceSchema,
  mendServicesSchema,
  problemQuerySchema,
  problemSchema,
} from '../problems';
import { route } from './route';

export const KEYING_ROUTES = [
  route('GET /batches/:id/charges', {
    summary: "A batch's charges, by service and charge type",
    roles: ROLES,
    query: chargeQuerySchema,
    answer: pageOf(chargeSchema),
  }),
  route('GET /batches/:id/charges/:chargeId', {
    summary: 'A charge, with its working and its split between customers',
    roles: ROLES,
    answer: chargeDetailSchema,
  }),
  route('PATCH /batches/:id', {
    summary: 'Key the invoice, the fields, or the lines',
    roles: ['keyer'],
    body: batchEditSchema,
    answer: batchDetailSchema,
  }),
  route('GET /batches/:id/draft', {
    summary: 'The keying form as it was last typed',
    roles: ['keyer'],
    answer: draftSchema,
  }),
  route('PUT /batches/:id/draft', {
    summary: 'Save the keying form as it is typed',
    roles: ['keyer'],
    body: draftSchema,
    answer: draftSchema,
  }),
  route('GET /batches/:id/earlier-invoices', {
    summary: "The supplier's earlier manual invoices, to start from",
    roles: ROLES,
    query: earlierInvoiceQuerySchema,
    answer: pageOf(earlierInvoiceSchema),
  }),
  route('GET /batches/:id/duplicate-invoice', {
    summary: 'The live batch that already has an invoice number, if any',
    roles: ROLES,
    query: invoiceNumberQuerySchema,
    answer: duplicateInvoiceSchema,
  }),
  route('GET /batches/:id/lines', {
    summary: "A batch's lines as they were read, or one charge's",
    roles: ROLES,
    query: lineQuerySchema,
    answer: pageOf(lineSchema),
  }),
  route('POST /batches/:id/lines/:lineId/correct', {
    summary: 'Correct a line, in place of any earlier change to it',
    roles: ['keyer'],
    body: lineCorrectionSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/lines/:lineId/exclude', {
    summary: 'Exclude a line. It stays in the cost, and earns nothing',
    roles: ['keyer'],
    body: explainedEditSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/lines/:lineId/restore', {
    summary: 'Undo a correction or an exclusion',
    roles: ['keyer'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('GET /batches/:id/problems', {
    summary: 'Problems by cause: errors first, then by money at stake',
    roles: ROLES,
    query: problemQuerySchema,
    answer: pageOf(problemSchema),
  }),
  route('GET /batches/:id/problems.csv', {
    summary: 'Every problem, with each unread row on its own',
    roles: ROLES,
    query: downloadQuerySchema,
    sends: 'text/csv',
  }),
  route('POST /batches/:id/problems/:problemId/override', {
    summary: 'Override an error with a reason, which the reviewer sees',
    roles: ['keyer'],
    body: explainedEditSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/problems/:problemId/restore', {
    summary: 'Withdraw an override',
    roles: ['keyer'],
    body: revisionOnlySchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/unknown-services', {
    summary: 'Create, map or exclude unknown services, singly or all at once',
    roles: ['keyer'],
    body: mendServicesSchema,
    answer: batchDetailSchema,
  }),
  route('POST /batches/:id/include-service', {
    summary: "Undo a service's exclusion",
    roles: ['keyer'],
    body: includeServiceSchema,
    answer: batchDetailSchema,
  }),
];

import { pageOf, pageQuerySchema } from '../lists';
import {
  deliveredExportSchema,
  deliveryRequestSchema,
  mailOutcomeSchema,
  mailRequestSchema,
  statementMailSchema,
} from '../sending';
import {
  deliverySettingsChangeSchema,
  deliverySettingsSchema,
  destinationTestSchema,
} from '../setup/destination';
import { LEDGER_READERS } from './month-end';
import { route } from './route';

export const SENDING_ROUTES = [
  route('GET /periods/:period/letters', {
    summary: "What has been mailed of each customer's statement",
    roles: LEDGER_READERS,
    answer: statementMailSchema,
  }),
  route('POST /periods/:period/letters', {
    summary: "Mail statements to customers' contacts",
    roles: ['supervisor'],
    body: mailRequestSchema,
    answer: mailOutcomeSchema,
  }),
  route('GET /letters/:id/statement.pdf', {
    summary: 'The statement exactly as it was mailed',
    roles: LEDGER_READERS,
    sends: 'application/pdf',
  }),
  route('GET /deliveries', {
    summary: 'Each export with its deliveries, the newest first',
    roles: LEDGER_READERS,
    query: pageQuerySchema,
    answer: pageOf(deliveredExportSchema),
  }),
  route('POST /exports/:number/deliveries', {
    summary: 'Deliver an export, or deliver it again',
    roles: ['supervisor'],
    body: deliveryRequestSchema,
  }),
  route('GET /export-destination', {
    summary: 'Where exports are delivered',
    roles: LEDGER_READERS,
    answer: deliverySettingsSchema,
  }),
  route('PUT /export-destination', {
    summary: 'Set where exports are delivered',
    roles: ['admin'],
    body: deliverySettingsChangeSchema,
    answer: deliverySettingsSchema,
  }),
  route('POST /export-destination/test', {
    summary: 'Write, rename and remove a temporary file at the destination',
    roles: ['admin'],
    answer: destinationTestSchema,
  }),
];

import { gettingStartedSchema } from '../getting-started';
import { historyEventSchema } from '../history';
import { pageOf, pageQuerySchema } from '../lists';
import { ROLES } from '../people';
import { formatProposalSchema, inspectionSchema } from '../reading';
import { organisationChangeSchema, organisationSchema } from '../setup/organisation';
import {
  chargeTypeQuerySchema,
  planImpactSchema,
  planTrialSchema,
  seenChargeTypeSchema,
} from '../setup/rate-plans';
import {
  fixedPeriodsSchema,
  knownServicesSchema,
  nearMatchQuerySchema,
  nearMatchSchema,
  serviceMoveSchema,
  serviceSchema,
} from '../setup/services';
import { scheduledRunSchema, sourceTestRequestSchema, sourceTestSchema } from '../setup/sources';
import { route } from './route';

const FIXED_PERIODS = 'The months in which posted revenue keeps a change from applying';

export const SET_UP_ROUTES = [
  route('GET /batch-types/:code/next-runs', {
    summary: "A schedule's next runs, and the period that each will bill",
    roles: ROLES,
    answer: pageOf(scheduledRunSchema),
  }),
  route('POST /batch-types/:code/test-source', {
    summary: 'Try the saved source from a worker, and preview what it gives',
    roles: ['admin'],
    body: sourceTestRequestSchema,
    answer: sourceTestSchema,
  }),
  route('POST /services/:id/move', {
    summary: 'Give a service to other customers from a day, connecting it again if it has ended',
    roles: ['admin'],
    body: serviceMoveSchema,
    answer: serviceSchema,
  }),
  route('GET /batches/:id/near-matches', {
    summary: "The services that a batch's unknown ones may have meant",
    roles: ['keyer'],
    query: nearMatchQuerySchema,
    answer: pageOf(nearMatchSchema),
  }),
  route('GET /charge-types', {
    summary: 'The charge types that batches have had, the most used first',
    roles: ROLES,
    query: chargeTypeQuerySchema,
    answer: pageOf(seenChargeTypeSchema),
  }),
  route('GET /services/:id/fixed-periods', {
    summary: FIXED_PERIODS,
    roles: ROLES,
    answer: fixedPeriodsSchema,
  }),
  route('GET /price-rules/:id/fixed-periods', {
    summary: FIXED_PERIODS,
    roles: ROLES,
    answer: fixedPeriodsSchema,
  }),
  route('GET /rate-plans/:code/fixed-periods', {
    summary: FIXED_PERIODS,
    roles: ROLES,
    answer: fixedPeriodsSchema,
  }),
  route('POST /formats/propose', {
    summary: 'Propose a format for a sample file, keeping what is already settled',
    roles: ['admin'],
    upload: { textFields: ['definition'] },
    answer: formatProposalSchema,
  }),
  route('POST /formats/preview', {
    summary: 'Read a sample file as an import would, storing nothing',
    roles: ['admin'],
    upload: { textFields: ['definition'] },
    answer: inspectionSchema.extend({ services: knownServicesSchema }),
  }),
  route('GET /getting-started', {
    summary: 'The steps taken towards a first finalised batch',
    roles: ['admin'],
    answer: gettingStartedSchema,
  }),
  route('GET /organisation', {
    summary: "The organisation's settings",
    roles: ROLES,
    answer: organisationSchema,
  }),
  route('PATCH /organisation', {
    summary: "Change the organisation's settings",
    roles: ['admin'],
    body: organisationChangeSchema,
    answer: organisationSchema,
  }),
  route('GET /organisation/history', {
    summary: "The changes to the organisation's settings",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(historyEventSchema),
  }),
  route('POST /rate-plans/:code/impact', {
    summary: "What another version of a plan would have done to a month's revenue",
    roles: ['supervisor', 'admin'],
    body: planTrialSchema,
    answer: planImpactSchema,
  }),
];

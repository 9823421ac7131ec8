import { pageOf } from '../lists';
import { overpaymentQuerySchema, overpaymentsSchema } from '../overpayments';
import { ROLES } from '../people';
import {
  contractRateSchema,
  rateProposalQuerySchema,
  rateProposalSchema,
  severalRatesSchema,
} from '../setup/contract-rates';
import { route } from './route';

export const CONTRACT_RATE_ROUTES = [
  route('GET /contract-rate-proposal', {
    summary: "Monthly prices for a supplier's charges that have no rate, from a posted month",
    roles: ['admin'],
    query: rateProposalQuerySchema,
    answer: rateProposalSchema,
  }),
  route('POST /contract-rates/several', {
    summary: 'Add several contract rates, all or none',
    roles: ['admin'],
    body: severalRatesSchema,
    answer: pageOf(contractRateSchema),
    status: 201,
  }),
  route('GET /overpayments', {
    summary: 'The posted charges that are above their contract rates, and not yet disputed',
    roles: ROLES,
    query: overpaymentQuerySchema,
    answer: overpaymentsSchema,
  }),
];

import { z } from 'zod';
import {
  centsSchema,
  chargeTypeSchema,
  codeSchema,
  figureSchema,
  idSchema,
  periodSchema,
} from '../values';
import { activeSchema, revised, setupQuerySchema } from './records';

const amountSchema = centsSchema.refine((text) => !text.startsWith('-'), 'Expected zero or more.');

/** Amounts are before tax, in the currency that the supplier bills in. */
const rateFields = {
  supplier: codeSchema,
  serviceType: codeSchema.nullable().default(null),
  service: idSchema.nullable().default(null),
  chargeType: chargeTypeSchema,
  from: periodSchema,
  /** The last month, if it has one. */
  to: periodSchema.nullable().default(null),
  monthly: amountSchema.nullable().default(null),
  ratePlan: codeSchema.nullable().default(null),
  /** How far a service's month may be above the rate without a warning. */
  tolerance: amountSchema.default('0'),
  active: activeSchema,
};

export const contractRateInputSchema = z
  .strictObject(rateFields)
  .refine(({ serviceType, service }) => (serviceType === null) !== (service === null), {
    path: ['serviceType'],
    error: 'Name a service type or a service, and not both.',
  })
  .refine(({ monthly, ratePlan }) => (monthly === null) !== (ratePlan === null), {
    path: ['monthly'],
    error: 'Give a monthly price or a rate plan, and not both.',
  })
  .refine(({ from, to }) => to === null || to >= from, {
    path: ['to'],
    error: 'The last month is before the first.',
  });
export type ContractRateInput = z.output<typeof contractRateInputSchema>;

export const contractRateSchema = z.object({
  id: idSchema,
  ...rateFields,
  ...revised,
  supplierName: z.string(),
  serviceTypeName: z.string().nullable(),
  serviceIdentifier: z.string().nullable(),
  ratePlanName: z.string().nullable(),
});
export type ContractRate = z.output<typeof contractRateSchema>;

export const contractRateQuerySchema = setupQuerySchema.extend({
  supplier: codeSchema.optional(),
  serviceType: codeSchema.optional(),
});
export type ContractRateQuery = z.output<typeof contractRateQuerySchema>;

export const severalRatesSchema = z.strictObject({
  rates: z.array(contractRateInputSchema).min(1, 'Expected at least one rate.').max(1000),
});

export const rateProposalQuerySchema = z.object({ supplier: codeSchema, period: periodSchema });
export type RateProposalQuery = z.output<typeof rateProposalQuerySchema>;

const proposedRateSchema = z.object({
  supplier: z.string(),
  serviceType: z.string().nullable(),
  service: idSchema.nullable(),
  /** The service's identifier, or the type's name. */
  name: z.string(),
  chargeType: z.string(),
  from: periodSchema,
  to: periodSchema.nullable(),
  monthly: figureSchema,
  /** How many services were billed that price. */
  services: z.int(),
  /** What most of its type were billed, where this one service differs. */
  usual: figureSchema.nullable(),
});
export type ProposedRate = z.output<typeof proposedRateSchema>;

export const rateProposalSchema = z.object({
  items: z.array(proposedRateSchema),
  /** Charge types with usage and no rate. A month's bill does not show their plan. */
  metered: z.array(z.string()),
});
export type RateProposal = z.output<typeof rateProposalSchema>;

import { z } from 'zod';
import { planSchema, planVersionSchema } from '../plans';
import {
  chargeTypeSchema,
  codeSchema,
  figureSchema,
  idSchema,
  nameSchema,
  periodSchema,
} from '../values';
import { activeSchema, revised } from './records';

export const ratePlanInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  versions: z
    .array(planVersionSchema)
    .min(1, 'Expected at least one version.')
    .max(600)
    .refine(
      (versions) => new Set(versions.map(({ from }) => from)).size === versions.length,
      'Two versions start in the same month.',
    ),
  active: activeSchema,
});
export type RatePlanInput = z.output<typeof ratePlanInputSchema>;

export const ratePlanSchema = ratePlanInputSchema.extend(revised);
export type RatePlan = z.output<typeof ratePlanSchema>;

export const planTrialSchema = z.object({ period: periodSchema, plan: planSchema });
export type PlanTrial = z.output<typeof planTrialSchema>;

const impactSchema = z.object({
  posted: figureSchema,
  proposed: figureSchema,
  difference: figureSchema,
});

/** The revenue that a plan posted for a month, beside what another version would have posted. */
export const planImpactSchema = impactSchema.extend({
  customers: z.array(impactSchema.extend({ customer: z.string(), customerName: z.string() })),
  /** Charges that the version could not price, and why. They earn nothing in `proposed`. */
  unpriceable: z.array(z.string()),
});
export type PlanImpact = z.output<typeof planImpactSchema>;

const ruleFields = {
  serviceType: codeSchema.nullable().default(null),
  service: idSchema.nullable().default(null),
  /** With a service type: the rule then prices only this customer's share. */
  customer: codeSchema.nullable().default(null),
  chargeType: chargeTypeSchema.nullable().default(null),
  ratePlan: codeSchema,
  active: activeSchema,
};

export const priceRuleInputSchema = z
  .strictObject(ruleFields)
  .refine(({ serviceType, service }) => (serviceType === null) !== (service === null), {
    path: ['serviceType'],
    error: 'Name a service type or a service, and not both.',
  })
  .refine(({ service, customer }) => service === null || customer === null, {
    path: ['customer'],
    error: 'A rule for one service names no customer. Name a service type instead.',
  });
export type PriceRuleInput = z.output<typeof priceRuleInputSchema>;

export const priceRuleSchema = z.object({
  id: idSchema,
  ...ruleFields,
  ...revised,
  serviceTypeName: z.string().nullable(),
  serviceIdentifier: z.string().nullable(),
  customerName: z.string().nullable(),
  ratePlanName: z.string(),
});
export type PriceRule = z.output<typeof priceRuleSchema>;

export const chargeTypeQuerySchema = z.object({
  serviceType: codeSchema.optional(),
  service: idSchema.optional(),
});
export type ChargeTypeQuery = z.output<typeof chargeTypeQuerySchema>;

/** A charge type that batches have had. */
export const seenChargeTypeSchema = z.object({ chargeType: z.string(), services: z.int() });
export type SeenChargeType = z.output<typeof seenChargeTypeSchema>;

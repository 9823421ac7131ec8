import Big from 'big.js';
import { z } from 'zod';
import {
  decimalSchema,
  figureSchema,
  labelSchema,
  nonNegativeSchema,
  periodSchema,
  positiveSchema,
} from './values';

const bandSchema = z.strictObject({
  upTo: nonNegativeSchema.nullable(),
  unitPrice: decimalSchema.optional(),
  flatFee: decimalSchema.optional(),
});
export type Band = z.output<typeof bandSchema>;

const bandsSchema = z
  .array(bandSchema)
  .min(1, 'Expected at least one band.')
  .max(100)
  .superRefine((bands, context) => {
    bands.forEach(({ upTo }, index) => {
      const message = faultInBound(upTo, bands[index - 1]?.upTo, index === bands.length - 1);
      if (message) context.addIssue({ code: 'custom', path: [index, 'upTo'], message });
    });
  });

function faultInBound(upTo: string | null, previous: string | null | undefined, last: boolean) {
  if (last) return upTo === null ? null : 'The last band must be open, with no upper bound.';
  if (upTo === null) return 'Only the last band can be open.';

  return previous && Big(upTo).lte(previous)
    ? `Found ${upTo}, but each band must end above the one before, which ends at ${previous}.`
    : null;
}

const usage = {
  unit: labelSchema(40),
  unitBase: z.literal([1000, 1024]).optional(),
  included: nonNegativeSchema.optional(),
  /** A fee for each line whose quantity is above zero. */
  perLine: nonNegativeSchema.optional(),
  minimum: decimalSchema.optional(),
  maximum: decimalSchema.optional(),
  pool: z.enum(['service', 'customer']).optional(),
};

function plansWith<Extra extends z.ZodRawShape>(extra: Extra) {
  return z.discriminatedUnion(
    'model',
    [
      z.strictObject({ ...extra, ...usage, model: z.literal('graduated'), bands: bandsSchema }),
      z.strictObject({ ...extra, ...usage, model: z.literal('volume'), bands: bandsSchema }),
      z.strictObject({
        ...extra,
        ...usage,
        model: z.literal('package'),
        packageSize: positiveSchema,
        packagePrice: decimalSchema,
      }),
      z.strictObject({ ...extra, model: z.literal('markup'), percent: decimalSchema }),
      z.strictObject({ ...extra, model: z.literal('pass-through') }),
    ],
    { error: 'Expected a model of graduated, volume, package, markup or pass-through.' },
  );
}

const limitsAgree = (plan: { model: string; minimum?: string; maximum?: string }) =>
  plan.minimum === undefined || plan.maximum === undefined || Big(plan.minimum).lte(plan.maximum);

const LIMITS_DISAGREE = { path: ['maximum'], error: 'The maximum is below the minimum.' };

export const planSchema = plansWith({}).refine(limitsAgree, LIMITS_DISAGREE);
export type Plan = z.output<typeof planSchema>;
export type PlanOf<Model extends Plan['model']> = Extract<Plan, { model: Model }>;

/** A plan that prices a quantity. The others price a cost. */
export type UsagePlan = Extract<Plan, { unit: string }>;
export type CostPlan = Exclude<Plan, UsagePlan>;

export const isUsagePlan = (plan: Plan): plan is UsagePlan => 'unit' in plan;

export const planVersionSchema = plansWith({ from: periodSchema }).refine(
  limitsAgree,
  LIMITS_DISAGREE,
);
export type PlanVersion = z.output<typeof planVersionSchema>;

/** One row of a price's working. A step with no amount states a quantity. */
export const stepSchema = z.object({
  kind: z.enum([
    'usage',
    'included',
    'band',
    'flat-fee',
    'package',
    'per-line',
    'minimum',
    'maximum',
    'cost',
    'markup',
    'price',
    'share',
    'posted',
    'withheld',
    'revenue',
  ]),
  label: z.string(),
  quantity: figureSchema.optional(),
  unit: z.string().optional(),
  unitPrice: figureSchema.optional(),
  amount: figureSchema.optional(),
});
export type Step = z.output<typeof stepSchema>;

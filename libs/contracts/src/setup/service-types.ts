import { z } from 'zod';
import { codeSchema, nameSchema, labelSchema } from '../values';
import { activeSchema, revised } from './records';

export const taxCodeSchema = z.enum(['GST', 'FREE']);
export type TaxCode = z.output<typeof taxCodeSchema>;

export const serviceTypeInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  taxCode: taxCodeSchema,
  costAccount: labelSchema(64).nullable().default(null),
  revenueAccount: labelSchema(64).nullable().default(null),
  active: activeSchema,
});
export type ServiceTypeInput = z.output<typeof serviceTypeInputSchema>;

export const serviceTypeSchema = serviceTypeInputSchema.extend(revised);
export type ServiceType = z.output<typeof serviceTypeSchema>;

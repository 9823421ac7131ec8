import { z } from 'zod';
import {
  centsSchema,
  chargeTypeSchema,
  commentSchema,
  dateSchema,
  decimalSchema,
  DEFAULT_CHARGE_TYPE,
  identifierSchema,
  idSchema,
  labelSchema,
  periodSchema,
  revisionSchema,
} from './values';

export const invoiceSchema = z.object({
  number: labelSchema(100).regex(/[\p{L}\p{N}]/u, 'Expected a letter or a digit.'),
  date: dateSchema,
  /** Includes tax. Negative on a credit note. */
  total: centsSchema,
  tax: centsSchema,
  /** The GST in the ledger's currency, where an invoice in another currency states it. */
  ledgerTax: centsSchema.optional(),
});
export type Invoice = z.output<typeof invoiceSchema>;

export const keyedLineSchema = z
  .object({
    /** An identifier. With none, the line goes to the batch type's default service. */
    service: identifierSchema.nullish(),
    chargeType: chargeTypeSchema.default(DEFAULT_CHARGE_TYPE),
    description: z.string().trim().max(500).nullish(),
    date: dateSchema.nullish(),
    dateTo: dateSchema.nullish(),
    quantity: decimalSchema.nullish(),
    unit: labelSchema(40).nullish(),
    rate: decimalSchema.nullish(),
    amount: decimalSchema,
    tax: decimalSchema.nullish(),
    /** The line is ours to bear, or to keep: like an excluded one, it reaches no customer. */
    keptFromCustomer: z.boolean().optional(),
  })
  .refine(({ date, dateTo }) => !date || !dateTo || dateTo >= date, {
    path: ['dateTo'],
    error: 'The line cannot end before it starts.',
  });
export type KeyedLine = z.output<typeof keyedLineSchema>;

const keyedLinesSchema = z.array(keyedLineSchema).max(2000);

export const batchEditSchema = z.strictObject({
  revision: revisionSchema,
  invoice: invoiceSchema.nullable().optional(),
  /** The batch type's keyed fields. Those not named are kept, and null clears one. */
  fields: z.record(z.string().max(64), z.string().trim().max(500).nullable()).optional(),
  /** Every line of a manual batch. */
  lines: keyedLinesSchema.optional(),
  /** Whether the amounts in `lines` include their tax. */
  linesIncludeTax: z.boolean().optional(),
  /** Every line added by hand to a batch that is not manual. The description gives the reason. */
  adjustments: keyedLinesSchema.optional(),
});
export type BatchEdit = z.output<typeof batchEditSchema>;

export const revisionOnlySchema = z.object({ revision: revisionSchema });
export type RevisionOnly = z.output<typeof revisionOnlySchema>;

export const explainedEditSchema = z.object({ revision: revisionSchema, reason: commentSchema });
export type ExplainedEdit = z.output<typeof explainedEditSchema>;

/** A keying form exactly as typed, valid or not. It belongs to the batch, not to the person. */
export const draftSchema = z.object({
  /** 0 until the first save. A save names the version it saw. */
  version: revisionSchema,
  content: z.record(z.string(), z.unknown()).nullable(),
});
export type Draft = z.output<typeof draftSchema>;

export const earlierInvoiceSchema = z.object({
  batch: idSchema,
  number: z.int(),
  batchTypeName: z.string(),
  period: periodSchema,
  invoice: invoiceSchema,
  linesIncludeTax: z.boolean(),
  lines: z.array(keyedLineSchema),
});
export type EarlierInvoice = z.output<typeof earlierInvoiceSchema>;

export const earlierInvoiceQuerySchema = z.object({ service: identifierSchema.optional() });

export const invoiceNumberQuerySchema = z.object({ number: labelSchema(100) });

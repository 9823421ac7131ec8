import { z } from 'zod';
import {
  codeSchema,
  currencySchema,
  identifierSchema,
  instantSchema,
  nameSchema,
  nonNegativeSchema,
  periodSchema,
} from '../values';
import { activeSchema, revised, setupQuerySchema } from './records';
import { scheduleSchema, sourceSchema } from './sources';
import { usernameSchema } from './users';

export const INPUT_KINDS = [
  'automatic-database',
  'automatic-file',
  'automatic-stored',
  'semi-manual',
  'single-manual',
  'multi-manual',
] as const;
export const inputKindSchema = z.enum(INPUT_KINDS);
export type InputKind = z.output<typeof inputKindSchema>;

export const isManual = (input: string) => input === 'single-manual' || input === 'multi-manual';
export const isAutomatic = (input: string) => input.startsWith('automatic-');

/** The keyed field that converts a batch in another currency (billing rule 12). */
export const EXCHANGE_RATE = 'exchangeRate';

export const fieldDefinitionSchema = z
  .strictObject({
    key: z.string().regex(/^[A-Za-z]\w{0,63}$/, 'Expected letters and digits, a letter first.'),
    label: nameSchema,
    type: z.enum(['text', 'decimal', 'date', 'choice']),
    required: z.boolean().default(false),
    choices: z.array(nameSchema).max(100).default([]),
  })
  .refine(({ type, choices }) => type !== 'choice' || choices.length > 0, {
    path: ['choices'],
    error: 'A choice needs something to choose from.',
  });
export type FieldDefinition = z.output<typeof fieldDefinitionSchema>;

export const approvalStepSchema = z.strictObject({
  role: z.enum(['reviewer', 'supervisor']),
  /** The step applies only where the batch's `amountAtStake` is above this. */
  above: nonNegativeSchema.nullable().default(null),
});
export type ApprovalStep = z.output<typeof approvalStepSchema>;

/** Warnings that a batch type may turn off. Errors cannot be turned off. */
export const OPTIONAL_CHECKS = [
  'supplier-gst',
  'dates-outside-period',
  'service-missing',
  'no-usage',
  'swing',
  'below-cost',
  'invoice-dates',
  'setup-changed',
] as const;
export type OptionalCheck = (typeof OPTIONAL_CHECKS)[number];

export const checkSettingsSchema = z.strictObject({
  off: z.array(z.enum(OPTIONAL_CHECKS)).default([]),
  swingPercent: nonNegativeSchema.default('50'),
  swingAmount: nonNegativeSchema.default('100'),
  /** Missing services, unused services and losses worth less than this are not reported. */
  ignoreBelow: nonNegativeSchema.default('0'),
  /** How many days a line's date may lie outside the period. */
  graceDays: z.int().min(0).max(366).default(0),
});
export type CheckSettings = z.output<typeof checkSettingsSchema>;

export const expectationSchema = z.strictObject({
  /** The first period that it is expected for. */
  from: periodSchema,
  everyMonths: z.int().min(1).max(12).default(1),
  /** It is late after this day of the month that follows the period. */
  dueDay: z.int().min(1).max(28).default(10),
});
export type Expectation = z.output<typeof expectationSchema>;

/** The business days that a task may take. A reminder goes when half have passed. */
const allowedDays = z.number().positive().max(60).default(2);

export const batchTypeInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  input: inputKindSchema,
  supplier: codeSchema.nullable().default(null),
  /** With none, each file's layout is guessed, and the reviewer is told so. */
  format: codeSchema.nullable().default(null),
  /** The identifier of the service that takes lines which name none. */
  defaultService: identifierSchema.nullable().default(null),
  /** With none, the files' own currency, or else the ledger's. */
  currency: currencySchema.nullable().default(null),
  requireInvoice: z.boolean().default(false),
  fields: z
    .array(fieldDefinitionSchema)
    .max(30)
    .refine(
      (fields) => new Set(fields.map(({ key }) => key)).size === fields.length,
      'Two fields have the same key.',
    )
    .default([]),
  checks: checkSettingsSchema.prefault({}),
  approvals: z
    .array(approvalStepSchema)
    .max(5)
    .refine((steps) => steps[0]?.above === null, 'The first step must apply to every amount.')
    .default([{ role: 'reviewer', above: null }]),
  /** Approves a batch that nobody edited, with no warnings, whose amount is under this. */
  autoApproveUnder: nonNegativeSchema.nullable().default(null),
  defaultAssignee: usernameSchema.nullable().default(null),
  keyingDays: allowedDays,
  reviewDays: allowedDays,
  /** With none, a batch of this type is never missing from a month. */
  expected: expectationSchema.nullable().default(null),
  source: sourceSchema.nullable().default(null),
  /** The source's password or private key. It is never given back. Left out, the last one stays. */
  secret: z.string().min(1).max(20_000).nullable().optional(),
  schedule: scheduleSchema.nullable().default(null),
  active: activeSchema,
});
export type BatchTypeInput = z.output<typeof batchTypeInputSchema>;

export const batchTypeSchema = batchTypeInputSchema.omit({ secret: true }).extend({
  ...revised,
  secretSetAt: instantSchema.nullable(),
  supplierName: z.string().nullable(),
  formatName: z.string().nullable(),
});
export type BatchType = z.output<typeof batchTypeSchema>;

export const batchTypeQuerySchema = setupQuerySchema.extend({ input: inputKindSchema.optional() });
export type BatchTypeQuery = z.output<typeof batchTypeQuerySchema>;

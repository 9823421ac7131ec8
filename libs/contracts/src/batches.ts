import { z } from 'zod';
import { accrualSchema } from './accruals';
import { invoiceSchema, keyedLineSchema } from './keying';
import { pageQuerySchema, searchQuerySchema } from './lists';
import { personSchema } from './people';
import { approvalStepSchema, fieldDefinitionSchema, INPUT_KINDS } from './setup/batch-types';
import { taskKindSchema, taskSchema } from './tasks';
import { codeSchema, figureSchema, idSchema, instantSchema, periodSchema } from './values';

export const BATCH_STATUSES = [
  'awaiting-input',
  'importing',
  'keying',
  'pricing',
  'review',
  'finalising',
  'finalised',
  'rejected',
  'cancelled',
  'needs-attention',
] as const;
export const batchStatusSchema = z.enum(BATCH_STATUSES);
export type BatchStatus = z.output<typeof batchStatusSchema>;

export const isOpen = (status: BatchStatus) =>
  status !== 'finalised' && status !== 'rejected' && status !== 'cancelled';

/** The kinds of batch that have no input of their own. Their reversals are of the same kind. */
export const WORKED_OUT_KINDS = ['rebill', 'dispute', 'accrual'] as const;

/** What a batch is made from. */
export const batchKindSchema = z.enum([...INPUT_KINDS, ...WORKED_OUT_KINDS]);
export type BatchKind = z.output<typeof batchKindSchema>;

export const isWorkedOut = (kind: BatchKind) => WORKED_OUT_KINDS.some((each) => each === kind);

export const newBatchSchema = z.object({
  batchType: codeSchema,
  period: periodSchema,
  /** It is then keyed, whatever the type's input, and does not count as the month's bill. */
  creditNote: z.boolean().optional(),
});
export type NewBatch = z.output<typeof newBatchSchema>;

export const totalsSchema = z.object({
  lines: z.int(),
  cost: figureSchema,
  /** The batch's cost, less its charges' costs and what is unrecovered or disputed. */
  rounding: figureSchema,
  /** The cost of excluded lines, and of disputes that are written off. */
  unrecovered: figureSchema,
  /** What it puts in dispute, less what it settles. Left out where that is nothing. */
  disputed: figureSchema.optional(),
  revenue: figureSchema,
  /** The GST on revenue. */
  tax: figureSchema,
  margin: figureSchema,
});
export type Totals = z.output<typeof totalsSchema>;

/** People know a batch by its number. */
export const batchLinkSchema = z.object({ id: idSchema, number: z.int() });
export type BatchLink = z.output<typeof batchLinkSchema>;

export const batchSchema = batchLinkSchema.extend({
  batchType: z.string(),
  batchTypeName: z.string(),
  input: batchKindSchema,
  creditNote: z.boolean(),
  supplier: z.string().nullable(),
  supplierName: z.string().nullable(),
  period: periodSchema,
  postedPeriod: periodSchema.nullable(),
  /** The later period that an open batch was moved on to. It is still priced as of its own. */
  movedTo: periodSchema.nullable(),
  status: batchStatusSchema,
  revision: z.int(),
  totals: totalsSchema,
  errors: z.int(),
  warnings: z.int(),
  invoice: invoiceSchema.nullable(),
  task: taskSchema.nullable(),
  reverses: batchLinkSchema.nullable(),
  reversedBy: batchLinkSchema.nullable(),
  /** Why the batch needs attention. */
  failure: z.string().nullable(),
  createdAt: instantSchema,
  /** Null where a schedule started it. */
  createdBy: personSchema.nullable(),
});
export type Batch = z.output<typeof batchSchema>;

export const batchFileSchema = z.object({
  id: z.string(),
  name: z.string(),
  size: z.int(),
  bytesRead: z.int(),
  imported: z.boolean(),
  format: z.object({ code: z.string(), name: z.string(), version: z.int() }).nullable(),
  /** Whether the batch type now has another format, or a newer version, to read it with. */
  newerFormat: z.boolean(),
  rowsRead: z.int(),
  rowsSkipped: z.int(),
  rowsWithProblems: z.int(),
  lines: z.int(),
});
export type BatchFile = z.output<typeof batchFileSchema>;

export const attachmentSchema = z.object({
  id: idSchema,
  name: z.string(),
  size: z.int(),
  mediaType: z.enum(['application/pdf', 'image/png', 'image/jpeg']),
  sha256: z.string(),
});
export type Attachment = z.output<typeof attachmentSchema>;

/** What the lines add up to, in the batch's currency, for the control total (billing rule 10). */
export const controlSchema = z.object({
  currency: z.string(),
  linesIncludeTax: z.boolean(),
  /** Equals the invoice's total where the lines include tax, and otherwise its total less tax. */
  linesTotal: figureSchema,
});
export type Control = z.output<typeof controlSchema>;

export const batchDetailSchema = batchSchema.extend({
  control: controlSchema,
  invoiceRequired: z.boolean(),
  /** What the files say of their invoice, to fill the keying form. */
  statedInvoice: invoiceSchema.partial(),
  /** The one that a person keyed, or else those that the files state. */
  invoices: z.array(invoiceSchema.partial()),
  /** What the supplier is owed, in the ledger's currency. The total includes the tax. */
  payable: z.object({ total: figureSchema, tax: figureSchema }),
  /** What approval limits go by. */
  amountAtStake: figureSchema,
  fieldDefinitions: z.array(fieldDefinitionSchema),
  fields: z.record(z.string(), z.string()),
  defaultService: z.string().nullable(),
  /** A manual batch's lines, or another's adjustments, as they were keyed. */
  keyedLines: z.array(keyedLineSchema),
  files: z.array(batchFileSchema),
  attachments: z.array(attachmentSchema),
  /** The steps that this batch's amount calls for. */
  approvals: z.array(approvalStepSchema.extend({ approvedBy: personSchema.nullable() })),
  editors: z.array(personSchema),
  /** A reversal that is waiting for approval. */
  reversalInReview: batchLinkSchema.nullable(),
  replaces: batchLinkSchema.nullable(),
  replacedBy: batchLinkSchema.nullable(),
  /** The batches that a re-bill corrects. */
  corrects: z.array(batchLinkSchema),
  /** The re-bills, open or standing, that keep this batch from being reversed. */
  correctedBy: z.array(batchLinkSchema),
  /** The accrual that it is or, for a bill, the last that stood in for it. */
  accrual: accrualSchema.nullable(),
  /** Set while a file drop has not delivered. */
  awaitedFile: z.object({ pattern: z.string(), dueAt: instantSchema }).nullable(),
  /** Why the caller may not decide the open task. Null if they may, or if there is none. */
  cannotDecide: z.string().nullable(),
});
export type BatchDetail = z.output<typeof batchDetailSchema>;

export const batchQuerySchema = searchQuerySchema.extend({
  period: periodSchema.optional(),
  status: batchStatusSchema.optional(),
  batchType: codeSchema.optional(),
  supplier: codeSchema.optional(),
});
export type BatchQuery = z.output<typeof batchQuerySchema>;

export const duplicateInvoiceSchema = z.object({ batch: batchLinkSchema.nullable() });
export type DuplicateInvoice = z.output<typeof duplicateInvoiceSchema>;

export const inboxQuerySchema = pageQuerySchema.extend({
  /** `open` is `mine` and `unassigned` together. `all` and `escalated` are everyone's, for a supervisor. */
  view: z.enum(['open', 'mine', 'unassigned', 'done', 'all', 'escalated']).default('open'),
  kind: taskKindSchema.optional(),
  assignee: idSchema.optional(),
  period: periodSchema.optional(),
  supplier: codeSchema.optional(),
});
export type InboxQuery = z.output<typeof inboxQuerySchema>;

export const inboxTaskSchema = taskSchema.extend({ batch: batchSchema });
export type InboxTask = z.output<typeof inboxTaskSchema>;

export const sampleFileSchema = z.object({
  name: z.string(),
  description: z.string(),
  batchType: z.string(),
  period: periodSchema,
  /** The invoice that would come with the file. */
  invoice: invoiceSchema,
});
export type SampleFile = z.output<typeof sampleFileSchema>;

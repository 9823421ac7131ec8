import { z } from 'zod';
import { batchLinkSchema, batchSchema } from './batches';
import { ledgerFilterSchema, ledgerTotalsSchema } from './ledger';
import { pageQuerySchema } from './lists';
import { personSchema } from './people';
import { monthFiguresSchema } from './review';
import { inputKindSchema } from './setup/batch-types';
import {
  codeSchema,
  commentSchema,
  dateSchema,
  figureSchema,
  instantSchema,
  periodSchema,
} from './values';

const figuresSchema = z.object({ cost: figureSchema, revenue: figureSchema, margin: figureSchema });

const boardBatchSchema = batchSchema.extend({
  /** Where it was posted or, as periods now stand, will be. */
  postsIn: periodSchema,
});
export type BoardBatch = z.output<typeof boardBatchSchema>;

const boardRowSchema = z.object({
  batchType: z.string(),
  name: z.string(),
  input: inputKindSchema,
  supplierName: z.string().nullable(),
  /** `missing` turns to `late` after `dueOn`. A batch type that is not expected has no such day. */
  state: z.enum(['missing', 'late', 'waived', 'in-progress', 'finalised', 'accrued']),
  dueOn: dateSchema.nullable(),
  waiver: z.object({ reason: z.string(), by: personSchema }).nullable(),
  /** Those for the period, and those from earlier periods that post in it. */
  batches: z.array(boardBatchSchema),
  preliminary: figuresSchema,
  final: figuresSchema,
  accrued: figuresSchema,
  /** The accruals that reverse in the period, each with the month whose bill it stood in for. */
  accrualsReversed: z.array(batchLinkSchema.extend({ period: periodSchema })),
  /** The months whose missing bill can now be accrued in the period. */
  accruable: z.array(periodSchema),
});
export type BoardRow = z.output<typeof boardRowSchema>;

export const obstacleSchema = z.object({
  kind: z.enum(['open-batch', 'missing-input']),
  message: z.string(),
  batchType: z.string(),
  batch: batchLinkSchema.nullable(),
});
export type Obstacle = z.output<typeof obstacleSchema>;

export const boardSchema = z.object({
  period: periodSchema,
  status: z.enum(['open', 'closed']),
  closed: z.object({ at: instantSchema, by: personSchema }).nullable(),
  /** The later period whose close also closed this one, which was unused. */
  closedWith: periodSchema.nullable(),
  /** Earlier periods that have postings or open batches, and so stay open when this one closes. */
  earlierOpen: z.array(periodSchema),
  rows: z.array(boardRowSchema),
  /** Of open batches that will post in the period. */
  preliminary: figuresSchema,
  /** Of batches posted in it. */
  final: figuresSchema,
  /** What is accrued in it, less the accruals that reverse in it. Neither figure above counts these. */
  accrued: figuresSchema,
  /** What was in dispute once the period's postings are counted, and what credits recovered in it. */
  disputes: z.object({ outstanding: figureSchema, recovered: figureSchema }),
  /** What was posted in each of the twelve months that end with the period. */
  months: z.array(monthFiguresSchema),
  /** What stands in the way of closing. */
  obstacles: z.array(obstacleSchema),
});
export type Board = z.output<typeof boardSchema>;

export const waiverSchema = z.object({ batchType: codeSchema, reason: commentSchema });
export type Waiver = z.output<typeof waiverSchema>;

const journalLineSchema = z.object({
  account: z.string(),
  purpose: z.enum([
    'cost',
    'unrecovered',
    'rounding',
    'gst-paid',
    'payable',
    'receivable',
    'revenue',
    'gst-collected',
    'disputed',
    'accrued-cost',
    'accrued-revenue',
  ]),
  description: z.string(),
  debit: figureSchema,
  credit: figureSchema,
});
export type JournalLine = z.output<typeof journalLineSchema>;

export const journalSchema = z.object({
  lines: z.array(journalLineSchema),
  debit: figureSchema,
  credit: figureSchema,
});
export type Journal = z.output<typeof journalSchema>;

export const reportQuerySchema = ledgerFilterSchema.extend({
  by: z.enum(['customer', 'supplier', 'serviceType', 'service', 'costCentre', 'month', 'batch']),
  /** Without it, every row comes at once. */
  limit: pageQuerySchema.shape.limit.unwrap().optional(),
  cursor: pageQuerySchema.shape.cursor,
});
export type ReportQuery = z.output<typeof reportQuerySchema>;

export const reportRowSchema = ledgerTotalsSchema.extend({
  /** The value of the ledger's filter that leads to these entries. */
  code: z.string(),
  name: z.string(),
  /** A service's name, or a batch's type and month. */
  detail: z.string().nullable(),
  margin: figureSchema,
});
export type ReportRow = z.output<typeof reportRowSchema>;

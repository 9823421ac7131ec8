import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { LINE_ID } from './charges';
import { explainedEditSchema, revisionOnlySchema } from './keying';
import { pageQuerySchema } from './lists';
import { personSchema } from './people';
import {
  centsSchema,
  chargeTypeSchema,
  codeSchema,
  commentSchema,
  dateSchema,
  figureSchema,
  idSchema,
  instantSchema,
  labelSchema,
  periodSchema,
  spellingSchema,
} from './values';

// Every amount here is without tax, and in the ledger's currency.

const someMoney = centsSchema.regex(/^(?!-).*[1-9]/, 'Expected an amount above zero.');

/** One of a batch's charges. The month is needed only to tell a catch-up from the batch's own. */
const chargeShape = {
  /** An identifier. Null for lines that name no service. */
  service: spellingSchema.nullable(),
  chargeType: chargeTypeSchema,
  forPeriod: periodSchema.optional(),
};

/** With no amount, all that is not yet disputed. */
const disputedChargeSchema = z.strictObject({ ...chargeShape, amount: someMoney.optional() });

export const newDisputeSchema = explainedEditSchema.extend(disputedChargeSchema.shape);
export type NewDispute = z.output<typeof newDisputeSchema>;

/** The problems whose money at stake can be disputed. */
export const DISPUTABLE_PROBLEMS = [
  'above-contract',
  'inactive-service',
  'outside-active-days',
  'unknown-service',
  'ambiguous-service',
  'no-service',
];

const disputeTargetSchema = z.union(
  [
    disputedChargeSchema,
    z.strictObject({ line: z.string().regex(LINE_ID), amount: someMoney.optional() }),
    z.strictObject({ problem: idSchema, amount: someMoney.optional() }),
  ],
  'Expected a service and charge type, a line or a problem, with any amount above zero.',
);
export type DisputeTarget = z.output<typeof disputeTargetSchema>;

export const newDisputesSchema = explainedEditSchema.extend({
  items: z.array(disputeTargetSchema).min(1, 'Expected something to dispute.').max(1000),
});
export type NewDisputes = z.output<typeof newDisputesSchema>;

export const newCreditSchema = revisionOnlySchema.extend({
  dispute: idSchema,
  ...chargeShape,
  /** How much of the dispute it settles. In another currency, that is at the disputed bill's rate. */
  amount: someMoney,
});
export type NewCredit = z.output<typeof newCreditSchema>;

export const concessionSchema = z.object({
  outcome: z.enum(['charge', 'write-off']),
  /** All that is outstanding, unless given. */
  amount: someMoney.optional(),
  reason: commentSchema,
});
export type Concession = z.output<typeof concessionSchema>;

/** `pending` until its batch is posted, and `void` if that is undone. Only an `open` one can be settled. */
export const disputeStatusSchema = z.enum(['pending', 'open', 'settled', 'void']);
export type DisputeStatus = z.output<typeof disputeStatusSchema>;

export const disputeSchema = z.object({
  id: idSchema,
  number: z.int(),
  status: disputeStatusSchema,
  supplier: z.string(),
  supplierName: z.string(),
  /** The bill, and the batch that posts the dispute. They differ if it was raised after posting. */
  batch: batchLinkSchema,
  openedBy: batchLinkSchema,
  invoiceNumber: z.string().nullable(),
  /** The id of the charge in the bill, while it has one. */
  charge: idSchema.nullable(),
  service: z.string(),
  serviceId: idSchema.nullable(),
  chargeType: z.string(),
  forPeriod: periodSchema,
  /** Set where one line is disputed. */
  line: z.object({ id: z.string(), row: z.int() }).nullable(),
  amount: figureSchema,
  /** These count only what is posted and not reversed. */
  credited: figureSchema,
  charged: figureSchema,
  writtenOff: figureSchema,
  outstanding: figureSchema,
  reason: z.string(),
  raisedAt: instantSchema,
  raisedBy: personSchema,
  /** Whole days since it was raised. */
  ageDays: z.int(),
  /** The supplier's own name for the case. */
  reference: z.string().nullable(),
  followUpOn: dateSchema.nullable(),
  /** True from that day, until the dispute is settled or void. */
  followUpDue: z.boolean(),
});
export type Dispute = z.output<typeof disputeSchema>;

export const settlementSchema = z.object({
  id: idSchema,
  dispute: z.object({ id: idSchema, number: z.int() }),
  outcome: z.enum(['credit', 'charge', 'write-off']),
  amount: figureSchema,
  status: z.enum(['pending', 'posted', 'void']),
  batch: batchLinkSchema,
  /** The negative charge that a credit is part of, or else the disputed one. */
  service: z.string(),
  chargeType: z.string(),
  reason: z.string().nullable(),
  by: personSchema,
});
export type Settlement = z.output<typeof settlementSchema>;

export const disputeDetailSchema = disputeSchema.extend({ settlements: z.array(settlementSchema) });
export type DisputeDetail = z.output<typeof disputeDetailSchema>;

/** What is left out stays as it is, and null clears it. */
export const disputeChangeSchema = z.strictObject({
  reference: labelSchema(200).nullable().optional(),
  followUpOn: dateSchema.nullable().optional(),
});
export type DisputeChange = z.output<typeof disputeChangeSchema>;

/** Bands of days since a dispute was raised. */
export const DISPUTE_AGES = ['0-30', '31-60', '61-90', 'over-90'] as const;
export type DisputeAge = (typeof DISPUTE_AGES)[number];

const disputeSumsSchema = z.object({
  disputes: z.int(),
  outstanding: figureSchema,
  byAge: z.array(z.object({ age: z.enum(DISPUTE_AGES), outstanding: figureSchema })),
});
export type DisputeSums = z.output<typeof disputeSumsSchema>;

export const disputeTotalsSchema = disputeSumsSchema.extend({
  suppliers: z.array(disputeSumsSchema.extend({ supplier: z.string(), supplierName: z.string() })),
});
export type DisputeTotals = z.output<typeof disputeTotalsSchema>;

export const disputeQuerySchema = pageQuerySchema.extend({
  /** All but the void, unless given. */
  status: disputeStatusSchema.optional(),
  supplier: codeSchema.optional(),
  serviceId: idSchema.optional(),
  age: z.enum(DISPUTE_AGES).optional(),
  followUpDue: z.stringbool('Expected true or false.').optional(),
  /** The oldest first, unless `amount` asks for the most outstanding first. */
  order: z.enum(['age', 'amount']).optional(),
});
export type DisputeQuery = z.output<typeof disputeQuerySchema>;

/** Some of a negative charge that no dispute has yet, and the supplier's disputes that it could settle. */
export const looseCreditSchema = z.object({
  service: z.string(),
  chargeType: z.string(),
  forPeriod: periodSchema,
  amount: figureSchema,
  /** The likeliest first. A `proposed` one is for the same service, or the same amount. */
  matches: z.array(
    z.object({ dispute: disputeSchema, amount: figureSchema, proposed: z.boolean() }),
  ),
});
export type LooseCredit = z.output<typeof looseCreditSchema>;

export const batchDisputesSchema = z.object({
  /** Those on the batch's charges, and those that it opens. */
  disputes: z.array(disputeSchema),
  /** What the batch credits or concedes. */
  settlements: z.array(settlementSchema),
  /** Empty unless the batch is being keyed. */
  looseCredits: z.array(looseCreditSchema),
});
export type BatchDisputes = z.output<typeof batchDisputesSchema>;

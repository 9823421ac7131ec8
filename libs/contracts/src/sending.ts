import { z } from 'zod';
import { personSchema } from './people';
import { codeSchema, idSchema, instantSchema } from './values';

/** One request to send something out of the office. It goes at most once. */
const dispatchSchema = z.object({
  id: idSchema,
  /** `unknown` was cut off at the moment of handing over, so it may or may not have gone. */
  status: z.enum(['sending', 'sent', 'failed', 'unknown']),
  attempts: z.int(),
  /** What went wrong last. On a letter that was sent, the addresses that were refused. */
  failure: z.string().nullable(),
  /** Null for a delivery that followed from making its export. */
  requestedBy: personSchema.nullable(),
  requestedAt: instantSchema,
  endedAt: instantSchema.nullable(),
});
export type Dispatch = z.output<typeof dispatchSchema>;

/** Nothing is sent unless there are still this many, so a request that is repeated does no harm. */
const seenSchema = z.int().min(0).max(1_000_000).default(0);

const letterSchema = dispatchSchema.extend({
  /** Once it is sent, those whom the mail server accepted. */
  recipients: z.array(z.string()),
  /** Null until its PDF has been made. */
  draft: z.boolean().nullable(),
  /** A demo with no mail server goes through every step but the last. */
  rehearsal: z.boolean(),
});

const mailedStatementSchema = z.object({
  customer: codeSchema,
  name: z.string(),
  contacts: z.array(z.string()),
  /** `changed` has had postings since it was sent. `draft-sent` is now final, and went as a draft. */
  state: z.enum([
    'no-contact',
    'unsent',
    'changed',
    'draft-sent',
    ...dispatchSchema.shape.status.options,
  ]),
  /** The newest first. */
  letters: z.array(letterSchema),
});
export type MailedStatement = z.output<typeof mailedStatementSchema>;

export const statementMailSchema = z.object({
  mail: z.enum(['server', 'rehearsal', 'none']),
  /** Whether a statement that is mailed now is a draft. */
  draft: z.boolean(),
  statements: z.array(mailedStatementSchema),
});
export type StatementMail = z.output<typeof statementMailSchema>;

export const mailRequestSchema = z.strictObject({
  /** Left out, it means every customer that has a contact and no letter for the period. */
  statements: z
    .array(z.strictObject({ customer: codeSchema, lettersSeen: seenSchema }))
    .min(1)
    .optional(),
});
export type MailRequest = z.output<typeof mailRequestSchema>;

export const mailOutcomeSchema = z.object({ queued: z.array(codeSchema) });

export const deliveredExportSchema = z.object({
  number: z.int(),
  /** The newest first. `place` is the file's name and where it goes, once that has been tried. */
  deliveries: z.array(dispatchSchema.extend({ place: z.string().nullable() })),
});
export type DeliveredExport = z.output<typeof deliveredExportSchema>;

export const deliveryRequestSchema = z.strictObject({ deliveriesSeen: seenSchema });

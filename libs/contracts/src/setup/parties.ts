import { z } from 'zod';
import { codeSchema, nameSchema } from '../values';
import { abnSchema } from './abn';
import { activeSchema, revised } from './records';

const PAYMENT_DAYS = 'Expected a whole number of days from 0 to 365.';
const MOST_CONTACTS = 20;

/** What suppliers and customers have in common, which is all that a supplier has. */
export const partyInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  abn: abnSchema.nullable().default(null),
  /** From an invoice's date to its due date. */
  paymentDays: z.int(PAYMENT_DAYS).min(0, PAYMENT_DAYS).max(365, PAYMENT_DAYS).default(30),
  active: activeSchema,
});
export type PartyInput = z.output<typeof partyInputSchema>;

export const partySchema = partyInputSchema.extend(revised);
export type Party = z.output<typeof partySchema>;

const contactSchema = z
  .email({ error: ({ input }) => `Found "${String(input)}". Expected an email address.` })
  .max(254);

export const customerInputSchema = partyInputSchema.extend({
  /** The addresses that its statements are mailed to. */
  contacts: z
    .array(contactSchema)
    .max(MOST_CONTACTS, `A customer can have at most ${MOST_CONTACTS} contacts.`)
    .refine(
      (contacts) => new Set(contacts.map((each) => each.toLowerCase())).size === contacts.length,
      'An address is listed twice.',
    )
    .default([]),
});
export type CustomerInput = z.output<typeof customerInputSchema>;

export const customerSchema = customerInputSchema.extend(revised);
export type Customer = z.output<typeof customerSchema>;

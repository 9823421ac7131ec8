import { z } from 'zod';
import { codeSchema, nameSchema } from '../values';
import { abnSchema } from './abn';
import { activeSchema, revised } from './records';

/** Suppliers and customers are described alike. */
export const partyInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  abn: abnSchema.nullable().default(null),
  active: activeSchema,
});
export type PartyInput = z.output<typeof partyInputSchema>;

export const partySchema = partyInputSchema.extend(revised);
export type Party = z.output<typeof partySchema>;

import { z } from 'zod';
import { formatDefinitionSchema } from '../format';
import { codeSchema, nameSchema } from '../values';
import { activeSchema, revised } from './records';

export const formatInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  definition: formatDefinitionSchema,
  active: activeSchema,
});
export type FormatInput = z.output<typeof formatInputSchema>;

export const formatSchema = formatInputSchema.extend({
  ...revised,
  /** Rises with each change to the definition. */
  version: z.int(),
  builtIn: z.boolean(),
});
export type Format = z.output<typeof formatSchema>;

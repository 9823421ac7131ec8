import { z } from 'zod';
import { searchQuerySchema } from '../lists';
import { revisionSchema } from '../values';

/** What is in use is deactivated, never deleted. */
export const activeSchema = z.boolean().default(true);

export const setupQuerySchema = searchQuerySchema.extend({ active: z.stringbool().optional() });
export type SetupQuery = z.output<typeof setupQuerySchema>;

/** A change names the revision it saw, and only the fields that it changes. */
export const setupChangeSchema = z.looseObject({ revision: revisionSchema });
export type SetupChange = z.output<typeof setupChangeSchema>;

export const revised = { revision: z.int() };

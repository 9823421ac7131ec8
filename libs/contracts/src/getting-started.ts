import { z } from 'zod';

/** Which steps an installation has taken towards its first finalised batch. */
export const gettingStartedSchema = z.object({
  organisation: z.boolean(),
  people: z.boolean(),
  customer: z.boolean(),
  batchType: z.boolean(),
  submitted: z.boolean(),
  finalised: z.boolean(),
});
export type GettingStarted = z.output<typeof gettingStartedSchema>;

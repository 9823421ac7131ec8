import { z } from 'zod';

export const healthSchema = z.object({
  status: z.literal('ok'),
  temporal: z.enum(['up', 'down']),
  /** Batches that no worker is getting on with. */
  stalledBatches: z.int(),
  liveUpdates: z.enum(['listening', 'polling']),
});
export type Health = z.output<typeof healthSchema>;

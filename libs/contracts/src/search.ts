import { z } from 'zod';
import { FIGURE_SUBJECTS } from './figures';
import { labelSchema } from './values';

export const findQuerySchema = z.object({ search: labelSchema(200) });

export const searchResultSchema = z.object({
  /** With the key, the record's path in the API. */
  kind: z.enum([...FIGURE_SUBJECTS, 'batches']),
  key: z.string(),
  name: z.string(),
  detail: z.string(),
});
export type SearchResult = z.output<typeof searchResultSchema>;

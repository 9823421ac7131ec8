import { z } from 'zod';
import { plainText } from './plain-text';

export const pageQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z.string().max(1000).optional(),
});
export type PageQuery = z.output<typeof pageQuerySchema>;

export const searchQuerySchema = pageQuerySchema.extend({
  search: z.string().overwrite(plainText).max(200).optional(),
});

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.string().nullable() });

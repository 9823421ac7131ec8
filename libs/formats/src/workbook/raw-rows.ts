import { z } from 'zod';

/** Text, or a number with its number format. Null is an empty cell. */
const rawCellSchema = z.union([z.string(), z.tuple([z.number(), z.string()]), z.null()]);
export type RawCell = z.output<typeof rawCellSchema>;

/** A row's number, its cells, and by position those merged down into it from above. */
const rawRowSchema = z.tuple([
  z.number(),
  z.array(rawCellSchema),
  z.record(z.string(), rawCellSchema).optional(),
]);
export type RawRow = z.output<typeof rawRowSchema>;

const batchSchema = z.array(rawRowSchema);

export const parseBatch = (json: string) => batchSchema.parse(JSON.parse(json));

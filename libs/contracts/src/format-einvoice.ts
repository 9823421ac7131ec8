import { z } from 'zod';
import { fileShape } from './format-file';
import { settings } from './format-parts';

export const ublFormatSchema = settings({ kind: z.literal('ubl'), ...fileShape });
export type UblFormat = z.output<typeof ublFormatSchema>;

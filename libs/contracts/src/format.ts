import { z } from 'zod';
import { mappingContradictions } from './format-contradictions';
import { ublFormatSchema } from './format-einvoice';
import { fileShape } from './format-file';
import { meterContradictions, meterShape } from './format-meter';
import { settings } from './format-parts';
import { fixedWidthFormatSchema, tableFormatSchema } from './format-tables';

export const BUILT_IN_FORMAT_NAMES = [
  'telstra-obs',
  'asterisk',
  'nem',
  'ubl',
  'focus',
  'aws-cur',
  'azure-cost',
  'google-cloud',
  'microsoft-csp',
] as const;
export type BuiltInFormatName = (typeof BUILT_IN_FORMAT_NAMES)[number];

const nemSchema = settings({ kind: z.literal('nem'), ...meterShape, ...fileShape });
export type NemFormat = z.output<typeof nemSchema>;

/** How one layout of file is read. Nothing is defaulted, so it is stored as it was written. */
export const formatDefinitionSchema = z
  .discriminatedUnion(
    'kind',
    [tableFormatSchema, fixedWidthFormatSchema, nemSchema, ublFormatSchema],
    {
      error: 'Expected a format whose kind is "table", "fixed-width", "nem" or "ubl".',
    },
  )
  .superRefine((format, context) => {
    if (format.kind === 'ubl') return;

    const found =
      format.kind === 'nem' ? meterContradictions(format) : mappingContradictions(format);
    for (const [path, message] of found) {
      context.addIssue({ code: 'custom', path, message });
    }
  });
export type FormatDefinition = z.output<typeof formatDefinitionSchema>;

/** A format that is still being designed: whatever has been settled so far. */
export const partialFormatSchema = z.union(
  [
    tableFormatSchema.partial(),
    fixedWidthFormatSchema.partial({ columns: true }),
    nemSchema,
    ublFormatSchema,
  ],
  'Expected some of the settings of a format.',
);
export type PartialFormat = z.output<typeof partialFormatSchema>;

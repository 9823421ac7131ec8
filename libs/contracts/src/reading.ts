import { z } from 'zod';
import { BUILT_IN_FORMAT_NAMES, formatDefinitionSchema, partialFormatSchema } from './format';
import { figureSchema } from './values';

const optionalText = z.string().nullable();

/** What one row of a file said. The amount excludes tax. */
export const readLineSchema = z.object({
  row: z.int(),
  service: optionalText,
  date: optionalText,
  chargeType: z.string(),
  description: optionalText,
  quantity: figureSchema.nullable(),
  unit: optionalText,
  amount: figureSchema,
  tax: figureSchema,
});
export type ReadLine = z.output<typeof readLineSchema>;

export const readProblemSchema = z.object({
  severity: z.enum(['error', 'warning']),
  code: z.string(),
  row: z.int().optional(),
  column: z.string().optional(),
  message: z.string(),
});
export type ReadProblem = z.output<typeof readProblemSchema>;

/** What a file says about its invoice. The total includes tax. */
export const readInvoiceSchema = z.object({
  number: optionalText,
  date: optionalText,
  total: figureSchema.nullable(),
  tax: figureSchema.nullable(),
});
export type ReadInvoice = z.output<typeof readInvoiceSchema>;

/** How a file was saved. None of it changes what the file says. */
export const detectedSettingsSchema = z.object({
  packing: z.array(z.enum(['zip', 'gzip'])).optional(),
  encoding: z.string().optional(),
  separator: z.string().optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  sheet: z.string().optional(),
  headerRow: z.int().optional(),
});
export type DetectedSettings = z.output<typeof detectedSettingsSchema>;

/** A point on which a guess could go more than one way. The first reading is the one that it took. */
export const doubtSchema = z.object({
  question: z.string(),
  /** Each is the whole format, as it would be with that answer. */
  readings: z.array(z.object({ answer: z.string(), draft: partialFormatSchema })),
});
export type Doubt = z.output<typeof doubtSchema>;

const guessShape = {
  builtIn: z.enum(BUILT_IN_FORMAT_NAMES).nullable(),
  /** The format, once it says enough to read the file with. */
  definition: formatDefinitionSchema.nullable(),
  notes: z.array(z.string()),
  doubts: z.array(doubtSchema),
};

/** What `preprocessor inspect --json` prints. Sums are exact, and the lists are capped. */
export const inspectionSchema = z.object({
  lineCount: z.int(),
  amount: figureSchema,
  tax: figureSchema,
  currency: optionalText,
  invoiceNumber: optionalText,
  invoice: readInvoiceSchema,
  supplierAbn: optionalText,
  rowsRead: z.int(),
  rowsSkipped: z.int(),
  rowsWithProblems: z.int(),
  problemCount: z.int(),
  errorCount: z.int(),
  totals: z.array(
    z.object({
      service: optionalText,
      chargeType: z.string(),
      unit: optionalText,
      quantity: figureSchema.nullable(),
      amount: figureSchema,
    }),
  ),
  lines: z.array(readLineSchema),
  problems: z.array(readProblemSchema),
  /** Null where a format was given. */
  guessed: z.object(guessShape).nullable(),
  detected: detectedSettingsSchema,
});
export type Inspection = z.output<typeof inspectionSchema>;

export const textRowSchema = z.object({ row: z.int(), cells: z.array(z.string()) });
export type TextRow = z.output<typeof textRowSchema>;

/** A starting point for the format designer, worked out from a sample file. */
export const formatProposalSchema = z.object({
  ...guessShape,
  /** The same as the definition, but there even while a needed column is still to be chosen. */
  draft: partialFormatSchema,
  sheets: z.array(z.string()),
  detected: detectedSettingsSchema,
  /** Empty where the file has no header. */
  headings: z.array(z.string()),
  /** The first rows below the header. A fixed-width row is one cell. */
  rows: z.array(textRowSchema),
  /** Why the file could not be opened, if it could not. */
  problems: z.array(readProblemSchema),
});
export type FormatProposal = z.output<typeof formatProposalSchema>;

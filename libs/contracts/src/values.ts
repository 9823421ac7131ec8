import { z } from 'zod';
import { ifWrongType, limitWords } from './limit-words';
import { plainText } from './plain-text';

// Every schema is built on this file, so the API, sheets, commands and portal all get these words.
z.config({ customError: limitWords });

const DECIMAL = /^-?\d{1,18}(\.\d{1,20})?$/;
const DECIMAL_WANTED = 'Expected a decimal as text, such as "12.50".';

const whyNoDecimal = ({ input }: { input?: unknown }) =>
  typeof input === 'string' && /^-?\d+(\.\d+)?$/.test(input)
    ? 'Expected at most 18 digits before the point and 20 after it. Round it, or check the figure.'
    : DECIMAL_WANTED;

/** An amount or a quantity. It is text, because a JavaScript number cannot hold every decimal. */
export const decimalSchema = z
  .string({ error: DECIMAL_WANTED })
  .regex(DECIMAL, { error: whyNoDecimal, abort: true });

export const nonNegativeSchema = decimalSchema.refine(
  (text) => !text.startsWith('-'),
  'Expected zero or more.',
);

export const positiveSchema = decimalSchema.refine(
  (text) => !text.startsWith('-') && /[1-9]/.test(text),
  'Expected more than zero.',
);

/** An amount as printed on an invoice: whole cents. */
export const centsSchema = decimalSchema.regex(
  /^[^.]*(\.\d{1,2}0*)?$/,
  'Expected whole cents, such as "12.50".',
);

/** A figure that the product worked out, which may be longer than any that it accepts. */
export const figureSchema = z.string().meta({ description: 'A decimal, as text.' });

export const dateSchema = z.iso
  .date({ error: 'Expected a real date as YYYY-MM-DD.', abort: true })
  .refine((date) => date >= '1900', 'Expected a date in 1900 or later.');

export const periodSchema = z
  .string()
  .regex(/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/, 'Expected a month as YYYY-MM.');

export const instantSchema = z.string().meta({ format: 'date-time' });

export const idSchema = z.guid('Expected an id.').toLowerCase();

/** A number in a path or a query. */
export const serialSchema = z
  .string()
  .regex(/^\d{1,9}$/, 'Expected a whole number.')
  .transform(Number);

export const currencySchema = z
  .string()
  .regex(/^[A-Z]{3}$/, 'Expected a three-letter currency code, such as AUD.');

export const codeSchema = z
  .string()
  .regex(
    /^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$/,
    'Expected up to 64 letters, digits, dots, dashes or underscores, starting with a letter or digit.',
  );

const someText = z.string(ifWrongType('This is required, as text.'));

/** Text that must say something. */
export const textSchema = (longest: number) => someText.trim().min(1).max(longest);

/** The same, for text that names something, and so must match what a file calls it. */
export const labelSchema = (longest: number) => someText.overwrite(plainText).min(1).max(longest);

export const nameSchema = labelSchema(200);
export const identifierSchema = labelSchema(200);

/** An identifier exactly as a batch's lines spell it. Stored lines may hold invisible marks. */
export const spellingSchema = textSchema(200);

export const commentSchema = textSchema(2000);

/** Charge types are held in capitals, so that `Data` in a file meets a price rule for `DATA`. */
export const chargeTypeSchema = labelSchema(200).toUpperCase();

export const DEFAULT_CHARGE_TYPE = 'GENERAL';

export const revisionSchema = z
  .int(ifWrongType('Expected the revision that you last saw, as a whole number.'))
  .min(0)
  .max(2 ** 31 - 1);

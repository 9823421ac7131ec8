// The settings of a format for e-invoices, which mean the same in UBL and in CII.

import { z } from 'zod';
import { fileShape } from './format-file';
import { identifiersSchema, oneOf, settings, words } from './format-parts';

/** The places in an e-invoice that can name a line's service or its charge type. */
export const EINVOICE_FIELDS = [
  /** The invoiced object (a reference of type 130) of the line, or else of the whole invoice. */
  'documentReference',
  /** The seller's identifier of the item. */
  'itemId',
  /** The buyer's identifier of the item. */
  'buyerItemId',
  /** The item's name. */
  'name',
  /** The item's description. */
  'description',
  /** The line's note. */
  'note',
  /** The buyer's accounting reference of the line, or else of the whole invoice. */
  'accountingCost',
] as const;
export type EInvoiceField = (typeof EINVOICE_FIELDS)[number];

/** One of those places, or the item property with this name, in any case. */
const sourceSchema = z.union(
  [oneOf(EINVOICE_FIELDS), settings({ property: words })],
  `Expected one of "${EINVOICE_FIELDS.join('", "')}", or { "property": "its name" }.`,
);
export type EInvoiceSource = z.output<typeof sourceSchema>;

export const ublFormatSchema = settings({
  kind: z.literal('ubl'),
  /** Left out, the service is the first that a line has of documentReference, itemId and name. */
  serviceFrom: sourceSchema.optional(),
  /** Dropped, in any case, from the start of a service that has it: "NMI ". */
  servicePrefix: words.optional(),
  /** Applied to the service once its prefix is dropped, as in a table. */
  identifiers: identifiersSchema.optional(),
  /** Left out, or empty on a line, the charge type is the default one. */
  chargeTypeFrom: sourceSchema.optional(),
  ...fileShape,
});
export type UblFormat = z.output<typeof ublFormatSchema>;

import { z } from 'zod';
import {
  currencySchema,
  dateSchema,
  labelSchema,
  nameSchema,
  nonNegativeSchema,
  periodSchema,
} from '../values';
import { revised } from './records';

/** The zone's name as the time zone database spells it, which is the only way that Temporal takes it. */
export const canonicalTimeZone = (timeZone: string): string =>
  new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;

/** Mends the case of a name, and leaves an alias as it was given. */
const inItsOwnCase = (given: string) =>
  isTimeZone(given) && canonicalTimeZone(given).toLowerCase() === given.toLowerCase()
    ? canonicalTimeZone(given)
    : given;

function isTimeZone(timeZone: string): boolean {
  try {
    return /^[A-Za-z]/.test(canonicalTimeZone(timeZone));
  } catch {
    return false;
  }
}

/** The journal's accounts. `cost` and `revenue` serve a service type that names none. */
export const accountsSchema = z.strictObject({
  payable: labelSchema(64),
  receivable: labelSchema(64),
  gst: labelSchema(64),
  rounding: labelSchema(64),
  unrecovered: labelSchema(64),
  cost: labelSchema(64),
  revenue: labelSchema(64),
  disputed: labelSchema(64),
  accruedCost: labelSchema(64),
  accruedRevenue: labelSchema(64),
});
export type Accounts = z.output<typeof accountsSchema>;

/** Australia's, until the organisation says otherwise. */
export const DEFAULT_TAX = { name: 'GST', from: '2000-07', percent: '10' };

/** The rates of the tax code GST. A month before the first takes the first. */
export const taxRatesSchema = z
  .array(
    z.strictObject({
      from: periodSchema,
      percent: nonNegativeSchema.regex(/^-|^\d{1,2}(\.|$)/, 'Expected less than 100.'),
    }),
  )
  .min(1, 'Expected at least one rate.')
  .max(100)
  .refine(
    (rates) => new Set(rates.map(({ from }) => from)).size === rates.length,
    'Two rates start in the same month.',
  );
export type TaxRates = z.output<typeof taxRatesSchema>;

export const organisationSchema = z.strictObject({
  name: nameSchema,
  timeZone: z.string(),
  currency: currencySchema,
  /** Monday is 1 and Sunday is 7. */
  businessDays: z.array(z.int().min(1).max(7)).min(1, 'Expected at least one day.').max(7),
  holidays: z.array(dateSchema).max(1000),
  accounts: accountsSchema,
  taxName: labelSchema(20),
  taxRates: taxRatesSchema,
  ...revised,
});
export type Organisation = z.output<typeof organisationSchema>;

export const timeZoneSchema = z
  .string()
  .overwrite(inItsOwnCase)
  .refine(isTimeZone, 'Expected a time zone, such as Australia/Melbourne.');

export const organisationChangeSchema = organisationSchema
  .extend({
    timeZone: timeZoneSchema,
    // Any of these that is left out stays as it is.
    accounts: accountsSchema.partial({ disputed: true, accruedCost: true, accruedRevenue: true }),
  })
  .partial()
  .extend(revised);
export type OrganisationChange = z.output<typeof organisationChangeSchema>;

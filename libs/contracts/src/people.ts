import { z } from 'zod';
import { taxRatesSchema } from './setup/organisation';
import { idSchema, instantSchema, nameSchema, periodSchema, textSchema } from './values';

export const ROLES = ['keyer', 'reviewer', 'supervisor', 'admin'] as const;
export const roleSchema = z.enum(ROLES);
export type Role = z.output<typeof roleSchema>;

export const personSchema = z.object({ id: idSchema, name: z.string() });
export type Person = z.output<typeof personSchema>;

/** True of a sign-in or token that someone else could have made. It ends when its owner sets a password. */
const provisional = z.boolean();

export const signedInUserSchema = personSchema.extend({
  username: z.string(),
  roles: z.array(roleSchema),
  hasPassword: z.boolean(),
  provisional,
});
export type SignedInUser = z.output<typeof signedInUserSchema>;

const typedPasswordSchema = z.string().min(1, 'This is required.').max(1000);

export const passwordSchema = z.string().min(8, 'Expected at least 8 characters.').max(1000);

export const loginSchema = z.object({
  username: textSchema(200).toLowerCase(),
  password: typedPasswordSchema,
});

export const demoLoginSchema = z.object({ role: roleSchema });

export const passwordChangeSchema = z.object({
  currentPassword: typedPasswordSchema,
  password: passwordSchema,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;

export const resetLinkSchema = z.object({ url: z.string(), expiresAt: instantSchema });
export type ResetLink = z.output<typeof resetLinkSchema>;

/** The secret is what follows the `#` of a reset link. */
export const resetSecretSchema = z.object({ secret: textSchema(200) });
export const passwordResetSchema = resetSecretSchema.extend({ password: passwordSchema });
export type PasswordReset = z.output<typeof passwordResetSchema>;

export const signOnQuerySchema = z.object({
  /** A page of this portal. A browser would take `//host` or `/\host` for another site. */
  next: z
    .string()
    .max(1000)
    .regex(/^\/(?![/\\])[!-~]*$/)
    .catch('/'),
});

/** Why single sign-on sent someone back to the sign-in page. */
export type SignOnFailure =
  | 'unreachable'
  | 'refused'
  | 'expired'
  | 'no-role'
  | 'groups-withheld'
  | 'no-username'
  | 'username-taken'
  | 'inactive';

/** What the portal needs before it can draw anything. */
export const sessionSchema = z.object({
  user: signedInUserSchema.nullable(),
  demo: z.boolean(),
  /** Whether it is on offer. */
  singleSignOn: z.boolean(),
  organisation: z
    .object({
      name: z.string(),
      timeZone: z.string(),
      currency: z.string(),
      currentPeriod: periodSchema,
      taxName: z.string(),
      taxRates: taxRatesSchema,
    })
    .nullable(),
});
export type Session = z.output<typeof sessionSchema>;

export const newTokenSchema = z.object({ name: nameSchema });

export const tokenSchema = z.object({
  id: idSchema,
  name: z.string(),
  createdAt: instantSchema,
  provisional,
});
export type Token = z.output<typeof tokenSchema>;

export const issuedTokenSchema = tokenSchema.extend({ token: z.string() });
export type IssuedToken = z.output<typeof issuedTokenSchema>;

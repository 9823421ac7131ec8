import { z } from 'zod';
import { passwordSchema, roleSchema } from '../people';
import { idSchema, instantSchema, nameSchema } from '../values';
import { activeSchema, revised } from './records';

export const usernameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9._@+'-]{0,199}$/, "Expected letters, digits and . _ @ + ' - only.");

const fields = {
  username: usernameSchema,
  name: nameSchema,
  email: z.email('Expected an email address.').max(254).nullable().default(null),
  roles: z.array(roleSchema).min(1, 'Expected at least one role.').max(4),
  /** The provider then sets the name, email and roles at each sign-in. */
  singleSignOn: z.boolean().default(false),
  active: activeSchema,
};

/** A new user needs a password or single sign-on. A change leaves it out to keep the present one. */
export const userInputSchema = z.strictObject({ ...fields, password: passwordSchema.optional() });
export type UserInput = z.output<typeof userInputSchema>;

export const userSchema = z.object({
  id: idSchema,
  ...fields,
  ...revised,
  passwordSetAt: instantSchema.nullable(),
});
export type User = z.output<typeof userSchema>;

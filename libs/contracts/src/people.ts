import { z } from 'zod';
import { idSchema, instantSchema, nameSchema, periodSchema, textSchema } from './values';

export const ROLES = ['keyer', 'reviewer', 'supervisor', 'admin'] as const;
export const roleSchema = z.enum(ROLES);
export type Role = z.output<typeof roleSchema>;

export const personSchema = z.object({ id: idSchema, name: z.string() });
export type Person = z.output<typeof personSchema>;

export const signedInUserSchema = personSchema.extend({
  username: z.string(),
  roles: z.array(roleSchema),
});
export type SignedInUser = z.output<typeof signedInUserSchema>;

export const loginSchema = z.object({
  username: textSchema(200).toLowerCase(),
  password: z.string().min(1, 'This is required.').max(1000),
});

export const demoLoginSchema = z.object({ role: roleSchema });

/** What the portal needs before it can draw anything. */
export const sessionSchema = z.object({
  user: signedInUserSchema.nullable(),
  demo: z.boolean(),
  organisation: z
    .object({
      name: z.string(),
      timeZone: z.string(),
      currency: z.string(),
      currentPeriod: periodSchema,
    })
    .nullable(),
});
export type Session = z.output<typeof sessionSchema>;

export const newTokenSchema = z.object({ name: nameSchema });

export const tokenSchema = z.object({ id: idSchema, name: z.string(), createdAt: instantSchema });
export type Token = z.output<typeof tokenSchema>;

export const issuedTokenSchema = tokenSchema.extend({ token: z.string() });
export type IssuedToken = z.output<typeof issuedTokenSchema>;

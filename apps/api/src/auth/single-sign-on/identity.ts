import { nameSchema, ROLES, usernameSchema, userSchema, type Role } from '@preprocessor/contracts';
import { z } from 'zod';
import { SignOnFailed } from './failure';
import type { SingleSignOnOptions } from './options';

export type Claims = { iss: string; sub: string } & Record<string, unknown>;

/** A person as the provider describes them. */
export interface Identity {
  /** The one thing about them that the provider promises never to give to anyone else. */
  providerId: string;
  username?: string;
  name?: string;
  email: string | null;
  roles: Role[];
}

/** Some providers send a single group as plain text. */
const groupsSchema = z
  .union([z.array(z.unknown()), z.string().transform((one) => [one])])
  .catch([]);

const claimNamesSchema = z.record(z.string(), z.unknown()).catch({});

/** Entra's group overage: for a person in many groups, it sends a pointer or a flag in their place. */
const isWithheld = (claims: Claims, name: string) =>
  !(name in claims) &&
  (name in claimNamesSchema.parse(claims._claim_names) ||
    (name === 'groups' && String(claims.hasgroups) === 'true'));

export function identityFrom(
  claims: Claims,
  { groupsClaim, groupsOf }: Pick<SingleSignOnOptions, 'groupsClaim' | 'groupsOf'>,
): Identity {
  if (isWithheld(claims, groupsClaim)) {
    throw new SignOnFailed(
      'groups-withheld',
      `The provider left out the groups of ${claims.sub}, as Entra does for someone in over 200. ` +
        'Have it send only the groups assigned to the application, ' +
        'or use app roles with OIDC_GROUPS_CLAIM=roles.',
    );
  }

  const groups: unknown[] = groupsSchema.parse(claims[groupsClaim]);
  const email = userSchema.shape.email.safeParse(claims.email).data ?? null;

  return {
    providerId: `${claims.iss} ${claims.sub}`,
    username:
      usernameSchema.safeParse(claims.preferred_username).data ??
      usernameSchema.safeParse(email).data,
    name: nameSchema.safeParse(claims.name).data,
    email,
    roles: ROLES.filter((role) => groupsOf[role].some((group) => groups.includes(group))),
  };
}

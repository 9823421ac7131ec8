import type { SingleSignOnOptions } from '@preprocessor/api';
import { z } from 'zod';
import { isLoopback } from './embedded/ports';

const ISSUER_WANTED = 'must be an https address, or an http one on loopback';
const SECRET_METHODS = ['client_secret_basic', 'client_secret_post'] as const;

const issuer = z
  .url({ protocol: /^https?$/, error: ISSUER_WANTED })
  .transform((text) => new URL(text))
  .refine((url) => url.protocol === 'https:' || isLoopback(url), ISSUER_WANTED);

const groups = z
  .string()
  .transform((text) => text.split(',').flatMap((group) => group.trim() || []))
  .optional();

export const singleSignOnSettings = {
  OIDC_ISSUER: issuer.optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_CLIENT_AUTH_METHOD: z
    .enum(SECRET_METHODS, `must be ${SECRET_METHODS.join(' or ')}`)
    .optional(),
  OIDC_SCOPES: z
    .string()
    .regex(/(^| )openid( |$)/, 'must include openid')
    .optional(),
  OIDC_GROUPS_CLAIM: z.string().optional(),
  OIDC_KEYER_GROUPS: groups,
  OIDC_REVIEWER_GROUPS: groups,
  OIDC_SUPERVISOR_GROUPS: groups,
  OIDC_ADMIN_GROUPS: groups,
};

type SingleSignOnSettings = z.output<z.ZodObject<typeof singleSignOnSettings>>;

/** Half a set-up is refused: it would start without a word, and then let nobody in. */
export function singleSignOnOptions(
  settings: SingleSignOnSettings,
): SingleSignOnOptions | undefined {
  const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: clientId } = settings;

  if (issuer === undefined && clientId === undefined) return undefined;
  if (issuer === undefined) throw new Error('OIDC_ISSUER must be set with OIDC_CLIENT_ID.');
  if (clientId === undefined) throw new Error('OIDC_CLIENT_ID must be set with OIDC_ISSUER.');

  const groupsOf = {
    keyer: settings.OIDC_KEYER_GROUPS ?? [],
    reviewer: settings.OIDC_REVIEWER_GROUPS ?? [],
    supervisor: settings.OIDC_SUPERVISOR_GROUPS ?? [],
    admin: settings.OIDC_ADMIN_GROUPS ?? [],
  };
  if (Object.values(groupsOf).flat().length === 0) {
    throw new Error(
      'OIDC_KEYER_GROUPS, OIDC_REVIEWER_GROUPS, OIDC_SUPERVISOR_GROUPS or OIDC_ADMIN_GROUPS ' +
        'must be set with OIDC_ISSUER.',
    );
  }

  return {
    issuer,
    clientId,
    clientSecret: settings.OIDC_CLIENT_SECRET,
    secretMethod: settings.OIDC_CLIENT_AUTH_METHOD,
    scopes: settings.OIDC_SCOPES ?? 'openid profile email',
    groupsClaim: settings.OIDC_GROUPS_CLAIM ?? 'groups',
    groupsOf,
  };
}

import type { Role } from '@preprocessor/contracts';
import * as oidc from 'openid-client';
import { z } from 'zod';
import { SignOnFailed } from './failure';
import type { Claims } from './identity';

export interface SingleSignOnOptions {
  issuer: URL;
  clientId: string;
  clientSecret?: string;
  scopes: string;
  groupsClaim: string;
  groupsOf: Record<Role, string[]>;
}

/** What ties the provider's answer to the browser that asked for it. */
export const attemptSchema = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
});
type Attempt = z.output<typeof attemptSchema>;

const PATIENCE_SECONDS = 10;

/** Starts the code flow with PKCE. */
export async function askProvider(options: SingleSignOnOptions, redirectUri: string) {
  const attempt: Attempt = {
    state: oidc.randomState(),
    nonce: oidc.randomNonce(),
    verifier: oidc.randomPKCECodeVerifier(),
  };

  const url = oidc.buildAuthorizationUrl(await discover(options), {
    redirect_uri: redirectUri,
    scope: options.scopes,
    state: attempt.state,
    nonce: attempt.nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: 'S256',
  });

  return { url, attempt };
}

/** Trades the code for what the provider says about the person. */
export async function hearProvider(
  options: SingleSignOnOptions,
  answer: URL,
  attempt: Attempt,
): Promise<Claims> {
  const provider = await discover(options);

  try {
    const tokens = await oidc.authorizationCodeGrant(provider, answer, {
      expectedState: attempt.state,
      expectedNonce: attempt.nonce,
      pkceCodeVerifier: attempt.verifier,
    });
    const claims = tokens.claims();
    if (!claims) throw new Error('There was no ID token.');

    // Some providers put the profile and groups in the ID token, and others give them only when asked.
    const complete = options.groupsClaim in claims && 'preferred_username' in claims;
    if (complete || !provider.serverMetadata().userinfo_endpoint) return claims;

    return { ...(await oidc.fetchUserInfo(provider, tokens.access_token, claims.sub)), ...claims };
  } catch (cause) {
    const said =
      cause instanceof oidc.ResponseBodyError || cause instanceof oidc.AuthorizationResponseError;
    const message = said
      ? `The provider answered ${cause.error}.`
      : "The provider's answer did not hold.";
    throw new SignOnFailed('refused', message, { cause });
  }
}

/** Asked at each sign-in, so that the API starts while the provider is away, and follows its changes. */
function discover({ issuer, clientId, clientSecret }: SingleSignOnOptions) {
  const authentication =
    clientSecret === undefined ? oidc.None() : oidc.ClientSecretBasic(clientSecret);

  // The settings allow http on loopback alone.
  const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];

  return oidc
    .discovery(issuer, clientId, undefined, authentication, { execute, timeout: PATIENCE_SECONDS })
    .catch((cause: unknown) => {
      throw new SignOnFailed('unreachable', `No provider was found at ${issuer.href}.`, { cause });
    });
}

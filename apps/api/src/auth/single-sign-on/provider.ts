import * as oidc from 'openid-client';
import { z } from 'zod';
import { authenticationsFor, refusedClient } from './client-authentication';
import { SignOnFailed } from './failure';
import type { Claims } from './identity';
import type { SingleSignOnOptions } from './options';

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
    const tokens = await tradeCode(options, provider.serverMetadata(), answer, attempt);
    const claims = tokens.claims();
    if (!claims) throw new Error('There was no ID token.');

    // Some providers put the profile and groups in the ID token, and others give them only when asked.
    const complete = options.groupsClaim in claims && 'preferred_username' in claims;
    if (complete || !provider.serverMetadata().userinfo_endpoint) return claims;

    return { ...(await oidc.fetchUserInfo(provider, tokens.access_token, claims.sub)), ...claims };
  } catch (cause) {
    if (cause instanceof SignOnFailed) throw cause;
    if (refusedClient(cause)) {
      const check = 'Check OIDC_CLIENT_ID, OIDC_CLIENT_SECRET and OIDC_CLIENT_AUTH_METHOD.';
      throw new SignOnFailed('refused', `The provider refused this client. ${check}`, { cause });
    }

    const said =
      cause instanceof oidc.ResponseBodyError || cause instanceof oidc.AuthorizationResponseError;
    const message = said
      ? `The provider answered ${cause.error}.`
      : "The provider's answer did not hold.";
    throw new SignOnFailed('refused', message, { cause });
  }
}

function tradeCode(
  options: SingleSignOnOptions,
  metadata: oidc.ServerMetadata,
  answer: URL,
  attempt: Attempt,
) {
  async function tradeBy(authentication: oidc.ClientAuth) {
    const client = await discover(options, authentication);

    return oidc.authorizationCodeGrant(client, answer, {
      expectedState: attempt.state,
      expectedNonce: attempt.nonce,
      pkceCodeVerifier: attempt.verifier,
    });
  }

  const [first, second] = authenticationsFor(options, metadata);

  return tradeBy(first).catch((error: unknown) => {
    if (second && refusedClient(error)) return tradeBy(second);
    throw error;
  });
}

/** Asked at each sign-in, so that the API starts while the provider is away, and follows its changes. */
function discover({ issuer, clientId }: SingleSignOnOptions, authentication = oidc.None()) {
  // The settings allow http on loopback alone.
  const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];

  return oidc
    .discovery(issuer, clientId, undefined, authentication, { execute, timeout: PATIENCE_SECONDS })
    .catch((cause: unknown) => {
      throw new SignOnFailed('unreachable', `No provider was found at ${issuer.href}.`, { cause });
    });
}

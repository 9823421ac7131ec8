import * as oidc from 'openid-client';

export type SecretMethod = 'client_secret_basic' | 'client_secret_post';

interface Client {
  clientSecret?: string;
  /** The operator's choice, which is then the only one tried. */
  secretMethod?: SecretMethod;
}

/** It lists both methods, but refuses Basic when that is encoded as the standard says. */
const GOOGLE = 'https://accounts.google.com';

/**
 * The ways to send the client's secret, in the order to try them. Metadata says what the provider
 * can do, and not which method this client was registered with, so Basic is always among them.
 */
export function authenticationsFor(
  { clientSecret, secretMethod }: Client,
  { issuer, token_endpoint_auth_methods_supported: listed = [] }: oidc.ServerMetadata,
): [oidc.ClientAuth, oidc.ClientAuth?] {
  if (clientSecret === undefined) return [oidc.None()];

  const basic = oidc.ClientSecretBasic(clientSecret);
  const post = oidc.ClientSecretPost(clientSecret);

  if (secretMethod) return [secretMethod === 'client_secret_post' ? post : basic];
  if (!listed.includes('client_secret_post')) return [basic];

  return listed.includes('client_secret_basic') && issuer !== GOOGLE
    ? [basic, post]
    : [post, basic];
}

/** A provider checks the client before the code, so after this refusal the code is still good. */
export const refusedClient = (error: unknown): boolean =>
  error instanceof oidc.WWWAuthenticateChallengeError ||
  (error instanceof oidc.ResponseBodyError &&
    (error.status === 401 || error.error === 'invalid_client'));

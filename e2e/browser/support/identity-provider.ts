import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export type IdentityProvider = Awaited<ReturnType<typeof startIdentityProvider>>;

const CLIENT = { client_id: 'preprocessor', client_secret: 'a secret for tests' };

/** The provider's own pages fetch fonts from outside, so it is given this one. */
const SIGN_IN_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form><label>Account <input name="account"></label>
  <button>Go on</button> <button name="refuse">Refuse</button></form>`;

/** A real OpenID provider on loopback, which insists on PKCE. `people` holds claims by subject. */
export async function startIdentityProvider() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');

  // Another name than the portal's, so that its cookies are put to the test across sites.
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}`;
  const people: Record<string, object> = {};

  const quirks = { refusesBasic: false };

  async function register(portalUrl: string) {
    const { default: Provider } = await import('oidc-provider');
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: [`${portalUrl}/api/auth/sso/callback`] }],
      jwks: { keys: [privateKey.export({ format: 'jwk' })] },
      cookies: { keys: ['a key for tests'] },
      claims: { profile: ['name', 'preferred_username', 'groups'], email: ['email'] },
      features: { devInteractions: { enabled: false } },
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
    });

    async function resultOf(form: URLSearchParams) {
      if (form.has('refuse')) return { error: 'access_denied' };

      const accountId = form.get('account');
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope('openid profile email');
      return { login: { accountId }, consent: { grantId: await grant.save() } };
    }

    const serve = provider.callback();
    server.on('request', async (request, response) => {
      const { pathname, searchParams } = new URL(request.url!, issuer);

      if (quirks.refusesBasic && pathname === '/token' && request.headers.authorization)
        response
          .writeHead(401, { 'Content-Type': 'application/json' })
          .end('{"error":"invalid_client"}');
      else if (!pathname.startsWith('/interaction/')) await serve(request, response);
      else if (searchParams.size === 0)
        response.setHeader('Content-Type', 'text/html').end(SIGN_IN_PAGE);
      else await provider.interactionFinished(request, response, await resultOf(searchParams));
    });
  }

  function stop() {
    server.close();
    server.closeAllConnections();
  }

  const settings = {
    OIDC_ISSUER: issuer,
    OIDC_CLIENT_ID: CLIENT.client_id,
    OIDC_CLIENT_SECRET: CLIENT.client_secret,
  };
  return { settings, people, quirks, register, stop };
}

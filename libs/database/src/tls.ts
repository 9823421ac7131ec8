import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';

export interface Route {
  url: string;
  /** Undefined leaves it to the driver. */
  ssl?: ConnectionOptions | false;
}

const TLS_PARAMETERS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'uselibpqcompat', 'ssl'];

/**
 * The ways to connect that `sslmode` allows, in the order that `psql` tries them. The driver reads
 * every mode as `verify-full`, and lets the URL overrule its options, so these leave the URL.
 */
function routesTo(databaseUrl: string): [Route, Route?] {
  const [address = '', ...search] = databaseUrl.split('?');
  const parameters = new URLSearchParams(search.join('?'));
  const setting = (name: string) =>
    parameters.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;

  const root = setting('sslrootcert') ?? defaultRoot();
  const asked = setting('sslmode') ?? (root === 'system' ? 'verify-full' : undefined);

  // With no mode, any other TLS parameter makes the driver verify, which `prefer` would weaken.
  if (!asked && [...parameters.keys()].some((name) => name.startsWith('ssl')))
    return [{ url: databaseUrl }];

  const overSocket = parameters.get('host')?.startsWith('/') ?? /(@|\/\/)%2f[^@]*$/i.test(address);
  const mode = overSocket ? 'disable' : (asked ?? 'prefer');
  const [cert, key] = [setting('sslcert'), setting('sslkey')];

  for (const name of TLS_PARAMETERS) parameters.delete(name);
  const url = parameters.size > 0 ? `${address}?${parameters.toString()}` : address;

  const plain: Route = { url, ssl: false };
  if (mode === 'disable') return [plain];

  const own = { cert: read(cert), key: read(key) };
  const ca = root === 'system' ? undefined : read(root);
  const full: Route = { url, ssl: { ...own, ca } };
  const unchecked: Route = { url, ssl: { ...own, rejectUnauthorized: false } };

  // Anyone can have a public authority sign for some name, so only a private one excuses the name.
  const signed = ca ? { url, ssl: { ...own, ca, checkServerIdentity: () => undefined } } : full;
  const encrypted = root ? signed : unchecked;

  const routes: Partial<Record<string, [Route, Route?]>> = {
    allow: [plain, encrypted],
    prefer: [encrypted, plain],
    require: [encrypted],
    'no-verify': [unchecked],
    'verify-ca': [signed],
    'verify-full': [full],
  };
  const found = routes[mode];
  if (found) return found;

  throw new Error(
    `The sslmode "${mode}" is not disable, allow, prefer, require, verify-ca or verify-full.`,
  );
}

const read = (path?: string) => (path === undefined ? undefined : readFileSync(path, 'utf8'));

function defaultRoot(): string | undefined {
  const path = join(homedir(), '.postgresql', 'root.crt');
  return existsSync(path) ? path : undefined;
}

/** No TLS on offer, or no rule in `pg_hba.conf` (or in PgBouncer) for this way in. */
const refusesRoute = (error: unknown) =>
  error instanceof pg.DatabaseError
    ? error.code === '28000' || error.code === '08P01'
    : error instanceof Error && error.message.includes('does not support SSL');

/** Opens a connection or a pool by the first way that the server takes. */
export async function openByRoute<Opened>(
  databaseUrl: string,
  open: (route: Route) => Promise<Opened>,
): Promise<Opened> {
  const [first, second] = routesTo(databaseUrl);

  try {
    return await open(first);
  } catch (error) {
    if (!second || !refusesRoute(error)) throw error;
    return open(second);
  }
}

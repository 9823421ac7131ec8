import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { TLSConfig } from '@temporalio/client';
import { z } from 'zod';

/** A setting that names a file, and gives its content. */
const pemFile = (what: string, parse: (pem: Buffer) => unknown) =>
  z.string().transform((path, context) => {
    try {
      const pem = readFileSync(path);
      // By way of text, because the parsers would also take DER, and Temporal's would not.
      parse(Buffer.from(pem.toString()));
      return pem;
    } catch {
      context.addIssue(`must name a readable file that holds ${what} in PEM form`);
      return z.NEVER;
    }
  });

const certificate = pemFile('a certificate', (pem) => new X509Certificate(pem));

export const temporalSecuritySettings = {
  TEMPORAL_TLS: z.enum(['true', 'false'], 'must be true or false').optional(),
  TEMPORAL_TLS_CA_FILE: certificate.optional(),
  TEMPORAL_TLS_CERT_FILE: certificate.optional(),
  TEMPORAL_TLS_KEY_FILE: pemFile('an unencrypted private key', createPrivateKey).optional(),
  TEMPORAL_TLS_SERVER_NAME: z.string().optional(),
  TEMPORAL_API_KEY: z.string().optional(),
};

type SecuritySettings = z.output<z.ZodObject<typeof temporalSecuritySettings>>;

const NEED_TLS = [
  'TEMPORAL_TLS_CA_FILE',
  'TEMPORAL_TLS_CERT_FILE',
  'TEMPORAL_TLS_KEY_FILE',
  'TEMPORAL_TLS_SERVER_NAME',
  'TEMPORAL_API_KEY',
] as const;

/** Any of these settings turns TLS on, so that a key is never sent in the clear. */
export function temporalSecurity(settings: SecuritySettings & { TEMPORAL_ADDRESS?: string }): {
  tls?: TLSConfig;
  apiKey?: string;
} {
  const reason =
    settings.TEMPORAL_TLS === 'true'
      ? 'TEMPORAL_TLS'
      : NEED_TLS.find((name) => settings[name] !== undefined);
  if (reason === undefined) return {};

  if (settings.TEMPORAL_TLS === 'false')
    throw new Error(`TEMPORAL_TLS cannot be false with ${reason}.`);
  if (settings.TEMPORAL_ADDRESS === undefined)
    throw new Error(`TEMPORAL_ADDRESS must be set with ${reason}.`);

  return {
    tls: {
      serverRootCACertificate: settings.TEMPORAL_TLS_CA_FILE,
      serverNameOverride: settings.TEMPORAL_TLS_SERVER_NAME,
      clientCertPair: clientPair(settings),
    },
    apiKey: settings.TEMPORAL_API_KEY,
  };
}

function clientPair({ TEMPORAL_TLS_CERT_FILE: crt, TEMPORAL_TLS_KEY_FILE: key }: SecuritySettings) {
  if (!crt && !key) return undefined;
  if (!crt || !key)
    throw new Error('TEMPORAL_TLS_CERT_FILE and TEMPORAL_TLS_KEY_FILE must be set together.');
  if (!new X509Certificate(crt).checkPrivateKey(createPrivateKey(key)))
    throw new Error('TEMPORAL_TLS_KEY_FILE is not the key of TEMPORAL_TLS_CERT_FILE.');

  return { crt, key };
}

import { invalidField, sealSecret } from '@preprocessor/billing';
import type { Destination, Source } from '@preprocessor/contracts';

const TLS_STRENGTH = { off: 0, encrypt: 1, verify: 2 };

/** Whether the saved secret could now reach someone whom it could not before. */
export function exposesSecret(
  source: Source | Destination | null,
  was: Source | Destination | null,
): boolean {
  if (source === null || source.kind === 'folder') return false;
  if (was === null || was.kind === 'folder') return true;
  if (source.host !== was.host || source.port !== was.port || source.user !== was.user) return true;

  // No default, so that a new kind of source does not compile until it has its rule.
  switch (source.kind) {
    case 'sftp':
      return was.kind !== 'sftp' || (was.hostKey !== null && source.hostKey !== was.hostKey);

    case 'postgres':
    case 'mysql':
      return (
        was.kind !== source.kind ||
        TLS_STRENGTH[source.tls] < TLS_STRENGTH[was.tls] ||
        source.caCertificate !== was.caCertificate
      );
  }
}

/** The columns to change for a secret that is entered, removed (null) or left as it is. */
export function sealed(secret: string | null | undefined, secretKey: string | undefined) {
  if (secret === undefined) return {};
  if (secret === null) return { sealedSecret: null, secretSetAt: null };

  if (secretKey === undefined) {
    throw invalidField(
      'secret',
      'No password can be kept until the operator sets PREPROCESSOR_SECRET_KEY.',
    );
  }
  return { sealedSecret: sealSecret(secret, secretKey), secretSetAt: new Date() };
}

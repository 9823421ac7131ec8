import type { Source } from '@preprocessor/contracts';

const TLS_STRENGTH = { off: 0, encrypt: 1, verify: 2 };

/** Whether the saved secret could now reach someone whom it could not before. */
export function exposesSecret(source: Source | null, was: Source | null): boolean {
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

import { utils } from 'ssh2';
import sshpk from 'sshpk';
import { misconfigured } from '../source';

/** Whatever looks like a key, of any kind, must never be sent to a server as a password. */
const KEY = /PuTTY-User-Key-File|-{4,} ?BEGIN |^\s*(ssh-|ecdsa-)[\w-]+ AAAA/;
const LOCKED = /ENCRYPTED|^Encryption: (?!none)/m;

/** A source's secret, as the SSH client takes it. */
export function credentialsOf(secret: string): { password: string } | { privateKey: string } {
  if (!KEY.test(secret)) return { password: secret };

  const key = secret.trim();
  const parsed = utils.parseKey(key);
  if (!(parsed instanceof Error) && parsed.isPrivateKey()) return { privateKey: key };

  // The client reads neither PKCS#8 nor most PuTTY keys, so these are converted for it.
  try {
    // sshpk recognises only version 2 of PuTTY's file, which holds an unlocked key as version 3 does.
    const readable = key.replace('PuTTY-User-Key-File-3', 'PuTTY-User-Key-File-2');
    return { privateKey: sshpk.parsePrivateKey(readable).toString('openssh') };
  } catch (error) {
    throw misconfigured(
      error instanceof sshpk.KeyEncryptedError || LOCKED.test(key)
        ? 'The private key has a passphrase. Save a copy without one, and enter that.'
        : 'The key cannot be read. Enter the whole private key, in OpenSSH, PEM, PKCS#8 or PuTTY form, with its line breaks.',
    );
  }
}

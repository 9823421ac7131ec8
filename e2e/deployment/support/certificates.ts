import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Makes a certificate and its key with `openssl`. With no issuer, it is an authority. */
export function makeCertificate(folder: string, name: string, issuer?) {
  const [cert, key] = ['crt', 'key'].map((ending) => join(folder, `${name}.${ending}`));
  const issued = issuer && [
    ['-CA', issuer.cert, '-CAkey', issuer.key],
    ['-addext', 'basicConstraints=CA:FALSE', '-addext', `subjectAltName=DNS:${name}`],
  ];

  const args = [
    ['req', '-x509', '-days', '2', '-subj', `/CN=${name}`, '-out', cert],
    ['-newkey', 'rsa:2048', '-nodes', '-keyout', key],
    issued ?? [],
  ];
  execFileSync('openssl', args.flat(2), { stdio: 'pipe' });

  return { cert, key };
}

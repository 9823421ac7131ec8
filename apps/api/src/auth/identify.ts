import type { SignedInUser } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { type CredentialKind, holderOf } from '@preprocessor/setup';
import { parse as parseCookies } from 'cookie';
import type { CookieOptions, Request } from 'express';

export const SIGN_IN_COOKIE = 'preprocessor_sign_in';

export const cookieOf = (request: Request, name = SIGN_IN_COOKIE) =>
  parseCookies(request.get('Cookie') ?? '')[name];

export const cookieOptions = ({ secure }: Request): CookieOptions => ({
  httpOnly: true,
  sameSite: 'lax',
  secure,
});

export function presentedBy(request: Request): {
  kind: CredentialKind;
  secret: string | undefined;
} {
  const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  return token ? { kind: 'token', secret: token } : { kind: 'sign-in', secret: cookieOf(request) };
}

/** Asks Postgres on every request, so that a deactivation or a change of roles holds at once. */
export async function identify(db: Database, request: Request): Promise<SignedInUser | null> {
  const { kind, secret } = presentedBy(request);
  return secret === undefined ? null : holderOf(db, kind, secret);
}

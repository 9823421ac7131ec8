import type { Request } from 'express';
import { HttpError } from '../http/http-error';

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

/** Browsers say where a request comes from, and scripts do not, so a script needs no CSRF token. */
export function refuseCrossSite(request: Request): void {
  if (SAFE_METHODS.includes(request.method) || isFromOwnPage(request)) return;
  throw new HttpError(403, 'cross-site', 'A page on another site may not make changes here.');
}

function isFromOwnPage(request: Request): boolean {
  const site = request.get('Sec-Fetch-Site');
  if (site !== undefined) return site === 'same-origin' || site === 'none';

  const origin = request.get('Origin');
  return origin === undefined || (URL.canParse(origin) && new URL(origin).host === request.host);
}

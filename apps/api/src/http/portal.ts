import { existsSync } from 'node:fs';
import { join } from 'node:path';
import express, { type Request, type Router } from 'express';
import type { ApiOptions } from '../api-options';
import { HttpError } from './http-error';

/** The build puts a hash of the content into these names, so they can be kept for good. */
const HASHED = /-[\dA-Z]{8}\.\w+$/;

/** Where the caller reaches the portal. */
export const portalUrl = ({ publicUrl }: ApiOptions, request: Request): string =>
  publicUrl ?? `${request.protocol}://${request.host}`;

/** Serves the built portal, and its page for any address that the portal routes by itself. */
export function servePortal(folder: string): Router {
  const setHeaders = (response: express.Response, path: string) =>
    response.set('Cache-Control', HASHED.test(path) ? 'max-age=31536000, immutable' : 'no-cache');

  return express
    .Router()
    .use('/api', (_request, _response, next) => {
      next('router');
    })
    .use(express.static(folder, { setHeaders, index: false }))
    .get(/.*/, (request, response, next) => {
      if (HASHED.test(request.path)) next();
      else if (!existsSync(join(folder, 'index.html')))
        next(new HttpError(404, 'not-found', 'The portal has not been built.'));
      else setHeaders(response, 'index.html').sendFile('index.html', { root: folder });
    });
}

import { createParamDecorator } from '@nestjs/common';
import { parse, remembering } from '@preprocessor/billing';
import type { SignedInUser } from '@preprocessor/contracts';
import {
  pathSchemaOf,
  type Received,
  type Route,
  type Routes,
} from '@preprocessor/contracts/routes';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { HttpError } from '../http/http-error';

/** What a route's handler is given. */
export interface CallTo<Of extends Route> extends Received<Of> {
  caller: Of['roles'] extends 'public' ? undefined : SignedInUser;
  request: Request;
  response: Response;
}

export type Call<Key extends keyof Routes> = CallTo<Routes[Key]>;

/** Filled in by the guard. */
export const callers = new WeakMap<Request, SignedInUser>();

const pathSchemas = remembering(pathSchemaOf);

/** Parses each part of the request with the route's schema for it. */
export const ParsedCall = createParamDecorator((route: Route, context) => {
  const request = context.switchToHttp().getRequest<Request>();
  const { query, headers, body } = route;

  return {
    caller: callers.get(request),
    params: parse(pathSchemas(route), request.params),
    query: query && parse(query, withoutBlanks(request.query)),
    headers: headers && parse(headers, headersIn(request, Object.keys(headers.shape))),
    body: body && parse(body, jsonBodyOf(request, body)),
    request,
    response: context.switchToHttp().getResponse<Response>(),
  };
});

/** A filter that is left empty, as in `?period=&status=`, is not given. */
const withoutBlanks = (query: object) =>
  Object.fromEntries(Object.entries(query).filter(([, value]) => value !== ''));

const headersIn = (request: Request, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, request.get(name)]));

/** A body that was sent as something else is never taken for one that was left out. */
function jsonBodyOf(request: Request, schema: z.ZodType): unknown {
  if (request.body !== undefined) return request.body;
  if (schema instanceof z.ZodOptional && !Number(request.get('Content-Length'))) return undefined;

  throw new HttpError(400, 'no-body', 'Expected a JSON body, with Content-Type: application/json.');
}

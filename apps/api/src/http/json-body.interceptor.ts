import { promisify } from 'node:util';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import { malformedField } from '@preprocessor/billing';
import express, { type Request, type Response } from 'express';
import { HttpError } from './http-error';

export const MOST_JSON_BYTES = 2 * 1024 * 1024;
const DEEPEST = 20;

/** Postgres can store neither a NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

const readJson = promisify(express.json({ limit: MOST_JSON_BYTES }));

/** Reads the body once the caller is known, and refuses what no route could use. */
@Injectable()
export class JsonBodyInterceptor implements NestInterceptor {
  async intercept(context: ExecutionContext, next: CallHandler) {
    const request = context.switchToHttp().getRequest<Request>();
    await readJson(request, context.switchToHttp().getResponse<Response>());

    for (const input of [request.body, request.query, request.params]) requireStorable(input);
    return next.handle();
  }
}

export function requireStorable(value: unknown, path: string[] = []): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    throw malformedField(path.join('.'), 'This holds a NUL or a broken Unicode character.');
  }
  if (typeof value !== 'object' || value === null) return;

  if (path.length >= DEEPEST) {
    throw new HttpError(
      400,
      'too-deep',
      `The body is nested more than ${DEEPEST} levels deep. Flatten it.`,
    );
  }
  for (const [key, inner] of Object.entries(value)) {
    requireStorable(key, path);
    requireStorable(inner, [...path, key]);
  }
}

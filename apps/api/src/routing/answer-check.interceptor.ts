import { deepStrictEqual } from 'node:assert';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Route } from '@preprocessor/contracts/routes';
import { tap } from 'rxjs';
import { z } from 'zod';
import { ROUTE } from './handles';

const asSent = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/**
 * Fails a request whose answer is not exactly what its schema makes of it. Most answers come straight
 * from SQL, where the compiler cannot see a column that is missing, extra or of another type.
 */
@Injectable()
export class AnswerCheckInterceptor implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>) {
    const { answer: schema } = this.reflector.get<Route>(ROUTE, context.getHandler());
    return schema
      ? next.handle().pipe(tap((answer) => requireExact(schema, answer)))
      : next.handle();
  }
}

export function requireExact(schema: z.ZodType, answer: unknown): void {
  const sent = asSent(answer);
  deepStrictEqual(sent, asSent(schema.parse(sent)));
}

import { Controller, Req, Sse, type MessageEvent } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import type { Request } from 'express';
import {
  concatMap,
  endWith,
  interval,
  map,
  merge,
  startWith,
  takeWhile,
  type Observable,
} from 'rxjs';
import { AnyRole } from '../auth/access';
import { identify } from '../auth/credentials';
import { AnswersBytes } from '../http/contract';
import { BatchChanges } from './batch-changes';

/** Keeps proxies from closing a quiet stream, and ends one whose sign-in has ended. */
const PULSE_MS = 15_000;

@Controller('events')
export class EventsController {
  constructor(
    private readonly db: Database,
    private readonly changes: BatchChanges,
  ) {}

  @Sse()
  @AnyRole()
  @AnswersBytes(
    'The id of each batch that changes, or null where any may have',
    'text/event-stream',
  )
  follow(@Req() request: Request): Observable<MessageEvent | null> {
    const changes = this.changes.changed.pipe(
      startWith(null),
      map((batch) => ({ data: { batch } })),
      endWith(null),
    );
    const pulse = interval(PULSE_MS).pipe(
      concatMap(() => identify(this.db, request).catch(() => null)),
      map((caller) => caller && { type: 'pulse', data: {} }),
    );

    return merge(changes, pulse).pipe(takeWhile((event) => event !== null));
  }
}

import { Controller, type MessageEvent } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import {
  concatMap,
  endWith,
  interval,
  map,
  merge,
  type Observable,
  startWith,
  takeWhile,
} from 'rxjs';
import { identify } from '../auth/identify';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { BatchChanges } from './batch-changes';

/** Keeps proxies from closing a quiet stream, and ends one whose sign-in has ended. */
const PULSE_MS = 15_000;

@Controller()
export class EventsController {
  constructor(
    private readonly db: Database,
    private readonly changes: BatchChanges,
  ) {}

  @Handles('GET /events')
  follow({ request }: Call<'GET /events'>): Observable<MessageEvent | null> {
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

import type { Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { interval, map } from 'rxjs';

/** The time, read afresh at this interval for as long as the component lives. */
export const ticking = (milliseconds: number): Signal<number> =>
  toSignal(interval(milliseconds).pipe(map(() => Date.now())), { initialValue: Date.now() });

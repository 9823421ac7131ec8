import { DestroyRef, effect, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, Subject, throttleTime } from 'rxjs';
import { request, urlOf } from './request';
import { SignIn } from './sign-in';

const RECONNECT_MS = 5000;

/** The server sends a pulse every 15 seconds, so a stream that is silent for this long is dead. */
const SILENCE_MS = 40_000;
const QUIET_MS = 300;

@Injectable({ providedIn: 'root' })
class LiveUpdates {
  private readonly signIn = inject(SignIn);
  private readonly visible = signal(!document.hidden);
  private readonly attempt = signal(0);

  /** The id of a batch that changed, or null where anything may have. */
  readonly changes = new Subject<string | null>();

  constructor() {
    document.addEventListener('visibilitychange', () => {
      this.visible.set(!document.hidden);
    });

    // A browser keeps only six connections to a host, so a hidden tab gives its own up.
    effect((onCleanup) => {
      this.attempt();
      if (this.signIn.user() && this.visible()) onCleanup(this.listen());
    });
  }

  private listen(): () => void {
    const source = new EventSource(urlOf(request('GET /events')));
    let timer: number | undefined;

    const reconnectIn = (ms: number) => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        this.attempt.update((attempt) => attempt + 1);
      }, ms);
    };
    reconnectIn(SILENCE_MS);
    source.addEventListener('pulse', () => reconnectIn(SILENCE_MS));

    source.onmessage = ({ data }: MessageEvent<string>) => {
      const message: unknown = JSON.parse(data);
      if (typeof message !== 'object' || !message || !('batch' in message)) return;
      this.changes.next(typeof message.batch === 'string' ? message.batch : null);
    };

    // The browser reconnects by itself after a dropped connection, but not after an error status.
    source.onerror = () => {
      if (source.readyState === EventSource.CLOSED) reconnectIn(RECONNECT_MS);
    };

    return () => {
      clearTimeout(timer);
      source.close();
    };
  }
}

/** Calls back, for as long as the component lives, when that batch (or else any) changes. */
export function onBatchChange(callback: () => void, batch?: () => string): void {
  inject(LiveUpdates)
    .changes.pipe(
      filter((id) => !batch || id === null || id === batch()),
      throttleTime(QUIET_MS, undefined, { leading: true, trailing: true }),
      takeUntilDestroyed(inject(DestroyRef)),
    )
    .subscribe(callback);
}

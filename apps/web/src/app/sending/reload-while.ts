import { effect } from '@angular/core';
import type { Loading } from '../core/loaded';

const EVERY_MS = 1500;

/** Follows work that a worker is doing, for as long as there is some. */
export function reloadWhile(isBusy: () => boolean, loading: Loading): void {
  effect((onCleanup) => {
    if (!isBusy()) return;

    const timer = setInterval(() => void loading.reload(), EVERY_MS);
    onCleanup(() => clearInterval(timer));
  });
}

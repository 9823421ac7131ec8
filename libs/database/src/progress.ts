import { AsyncLocalStorage } from 'node:async_hooks';

const listeners = new AsyncLocalStorage<() => void>();

/** Runs work, and calls `onProgress` each time that it finishes a query or moves some bytes. */
export const watchingProgress = <Result>(
  onProgress: () => void,
  work: () => Promise<Result>,
): Promise<Result> => listeners.run(onProgress, work);

export function reportProgress(): void {
  listeners.getStore()?.();
}

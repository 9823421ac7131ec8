import type { ActivityInterceptorsFactory } from '@temporalio/worker';

const EVERY_MS = 2000;

/** Keeps every activity's heart beating while its process lives, even as it waits for a lock. */
export const heartbeats: ActivityInterceptorsFactory = (context) => ({
  inbound: {
    async execute(input, next) {
      const timer = setInterval(() => {
        context.heartbeat();
      }, EVERY_MS);

      try {
        return await next(input);
      } finally {
        clearInterval(timer);
      }
    },
  },
});

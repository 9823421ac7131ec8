import type { RequestHandler } from 'express';
import { Histogram, type Registry } from 'prom-client';
import { z } from 'zod';

const routeSchema = z.object({ path: z.string() });

/** Times API requests by their route's pattern, so that ids and stray paths add no series. */
export function requestMetrics(registry: Registry): RequestHandler {
  const seconds = new Histogram({
    name: 'preprocessor_http_request_duration_seconds',
    help: 'How long API requests took',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.01, 0.05, 0.25, 1, 5, 30, 120],
    registers: [registry],
  });

  return (request, response, next) => {
    // An event stream lasts as long as its page is open, which says nothing of speed.
    if (request.path.startsWith('/api/') && request.path !== '/api/events') {
      const end = seconds.startTimer({ method: request.method });

      response.once('close', () => {
        const route = routeSchema.safeParse(request.route).data?.path ?? 'unknown';
        end({ route, status: response.statusCode });
      });
    }
    next();
  };
}

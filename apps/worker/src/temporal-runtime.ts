import { DefaultLogger, makeTelemetryFilterString, Runtime } from '@temporalio/worker';
import type { Logger } from 'pino';

/** Sends the SDK's warnings to our log, and leaves signals to the command, which owns shutdown. */
export function installRuntime(logger: Logger): void {
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ level, message, meta: { error, ...meta } = {} }) => {
      // The queue for sources is meant to have none.
      if (message.startsWith('No workflows registered')) return;

      const err: unknown = error;
      logger[level === 'ERROR' ? 'error' : 'warn']({ ...meta, err }, message);
    }),
    telemetryOptions: {
      logging: {
        filter: makeTelemetryFilterString({ core: 'ERROR', other: 'ERROR' }),
        forward: {},
      },
    },
  });
}

import { describeFullDisk, isUnreachable } from '@preprocessor/database';
import { DATABASE_AWAY } from '@preprocessor/workflows/protocol';
import { ApplicationFailure } from '@temporalio/activity';
import type { ActivityInterceptorsFactory } from '@temporalio/worker';

/**
 * Marks a failure to reach our own Postgres, which the workflow waits out however long it lasts.
 * A full disk needs a person, so it is put in words for the batch.
 */
export const databaseAway: ActivityInterceptorsFactory = () => ({
  inbound: {
    async execute(input, next) {
      try {
        return await next(input);
      } catch (error) {
        if (error instanceof ApplicationFailure) throw error;

        const fullDisk = describeFullDisk(error);
        if (fullDisk) throw ApplicationFailure.retryable(fullDisk, 'DiskFull');

        if (!isUnreachable(error)) throw error;
        throw ApplicationFailure.retryable('Postgres cannot be reached.', DATABASE_AWAY);
      }
    },
  },
});

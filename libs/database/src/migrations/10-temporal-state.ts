import { ForwardMigration } from './forward-migration';

export class TemporalState1797700000010 extends ForwardMigration {
  protected readonly statements = `
    -- The task queues that this installation has made schedules on.
    CREATE TABLE task_queue (name text PRIMARY KEY);

    -- What a test of a source found, on its way from the worker to the API. It holds customers'
    -- rows, which must not enter a workflow's history.
    CREATE UNLOGGED TABLE source_test (
      id     text PRIMARY KEY,
      result json NOT NULL,
      at     timestamptz NOT NULL DEFAULT now()
    );
  `;
}

import { ForwardMigration } from './forward-migration';

export class BoardIndexes1797700000020 extends ForwardMigration {
  protected readonly statements = `
    -- The board adds up all that was ever disputed, which few batches have a part in.
    CREATE INDEX batch_with_disputes ON batch (posted_period) WHERE totals ? 'disputed';
  `;
}

import { ForwardMigration } from './forward-migration';

export class BoardIndexes1797700000020 extends ForwardMigration {
  protected readonly statements = `
    -- The board adds up all that was ever disputed, which few batches have a part in.
    CREATE INDEX batch_with_disputes ON batch (posted_period) WHERE totals ? 'disputed';

    -- And twelve months of batches, which this lets it do without opening each one's totals.
    ALTER TABLE batch
      ADD net_cost numeric GENERATED ALWAYS AS (
        (totals ->> 'cost')::numeric - coalesce((totals ->> 'disputed')::numeric, 0)) STORED,
      ADD net_revenue numeric GENERATED ALWAYS AS ((totals ->> 'revenue')::numeric) STORED;
    CREATE INDEX posted_figures ON batch (posted_period) INCLUDE (net_cost, net_revenue)
      WHERE input <> 'accrual';
  `;
}

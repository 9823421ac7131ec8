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

    CREATE OR REPLACE FUNCTION keep_ended_batch() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
      -- Only a reversal may mark it, and the generated columns are not yet worked out here.
      free text[] = '{reversed_by_id,live,open,net_cost,net_revenue}';
    BEGIN
      IF TG_OP = 'DELETE' OR to_jsonb(NEW) - free <> to_jsonb(OLD) - free THEN
        RAISE EXCEPTION 'batch % is % and cannot change', OLD.number, OLD.status;
      END IF;
      RETURN NEW;
    END $$;
  `;
}

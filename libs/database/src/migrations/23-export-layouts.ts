import { ForwardMigration } from './forward-migration';

export class ExportLayouts1797700000023 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE export_layout (
      code       text PRIMARY KEY,
      name       text NOT NULL,
      definition jsonb NOT NULL,
      active     boolean NOT NULL DEFAULT true,
      revision   integer NOT NULL DEFAULT 1
    );

    -- An export's own range now only bounds its entries. Its parts say which they are.
    ALTER TABLE export
      DROP CONSTRAINT export_after_entry_key,
      ADD layout jsonb;

    -- A range of one period's entries. Each starts where exactly one other ends, or at the
    -- beginning, so a period's parts can neither overlap nor leave a gap.
    CREATE TABLE export_part (
      number      integer NOT NULL REFERENCES export,
      period      month NOT NULL,
      after_entry bigint NOT NULL,
      last_entry  bigint NOT NULL CHECK (last_entry > after_entry),
      follows     bigint GENERATED ALWAYS AS (nullif(after_entry, 0)) STORED,
      PRIMARY KEY (number, period),
      UNIQUE (period, last_entry),
      CONSTRAINT exported_once UNIQUE (period, after_entry),
      CONSTRAINT none_left_out FOREIGN KEY (period, follows) REFERENCES export_part (period, last_entry)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON export_part
      EXECUTE FUNCTION refuse_change();

    INSERT INTO export_part (number, period, after_entry, last_entry)
    SELECT number, period,
           lag(last_entry, 1, 0::bigint) OVER (PARTITION BY period ORDER BY number), last_entry
    FROM export, unnest(periods) AS period;
  `;
}

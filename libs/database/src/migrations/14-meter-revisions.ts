import { ForwardMigration } from './forward-migration';

export class MeterRevisions1797700000014 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE line_set
      DROP CONSTRAINT line_set_kind_check,
      ADD CHECK (kind IN ('file', 'keyed', 'stored', 'taken-back', 'peak')),
      -- The first and last day of a file of meter data. Null where an earlier release read it.
      ADD meter_days jsonb,
      -- The set, and the lines of it, of which this one holds the negatives.
      ADD takes_back jsonb CHECK ((kind = 'taken-back') = (takes_back IS NOT NULL));

    -- What came of comparing a batch's meter data with the rest of its period's.
    CREATE TABLE meter_comparison (
      batch_id  uuid PRIMARY KEY REFERENCES batch,
      cache_key uuid NOT NULL,
      -- The posted batches that its figures take for granted.
      rests_on  uuid[] NOT NULL,
      findings  jsonb NOT NULL
    );
  `;
}

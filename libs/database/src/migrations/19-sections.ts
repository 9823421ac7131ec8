import { ForwardMigration } from './forward-migration';

export class Sections1797700000019 extends ForwardMigration {
  protected readonly statements = `
    -- Some of a batch's services, which are priced and checked together and apart from the rest.
    -- It is replaced, with its charges and problems, when anything that it read has changed.
    CREATE TABLE section (
      batch_id  uuid NOT NULL REFERENCES batch,
      id        integer GENERATED ALWAYS AS IDENTITY,
      spellings text[] COLLATE "C" NOT NULL,
      services  uuid[] NOT NULL,
      reads     text[] COLLATE "C" NOT NULL,
      tally     json NOT NULL,
      stale     boolean NOT NULL DEFAULT false,
      PRIMARY KEY (batch_id, id)
    );
    ALTER TABLE section
      ALTER spellings SET STORAGE EXTERNAL,
      ALTER services SET STORAGE EXTERNAL,
      ALTER spellings SET STATISTICS 0,
      ALTER services SET STATISTICS 0,
      ALTER reads SET STATISTICS 0;

    -- A batch's own edits, and the state of other batches, when it was last priced.
    CREATE TABLE pricing_basis (
      batch_id uuid PRIMARY KEY REFERENCES batch,
      seen     json NOT NULL
    );
    DROP FUNCTION raise_setup_version CASCADE;
    DROP SEQUENCE setup_version;

    -- Postings take turns, so each one's number is higher than all that could be seen before it.
    ALTER TABLE batch ADD posting integer;
    CREATE UNIQUE INDEX ON batch (posting);

    -- Section 0 is the batch as a whole. With no sort key, rows go in the order of their positions.
    ALTER TABLE charge
      ADD section integer NOT NULL DEFAULT 0,
      ADD sort_key text COLLATE "C",
      ADD terms_key uuid,
      ALTER working DROP NOT NULL,
      DROP CONSTRAINT charge_pkey,
      ADD PRIMARY KEY (batch_id, section, position);
    CREATE INDEX charge_order ON charge (batch_id, coalesce(sort_key, lpad(position::text, 10, '0')));

    ALTER TABLE problem
      ADD section integer NOT NULL DEFAULT 0,
      ADD sort_key text COLLATE "C",
      DROP CONSTRAINT problem_pkey,
      ADD PRIMARY KEY (batch_id, section, position);
    UPDATE problem SET sort_key = lpad(position::text, 10, '0');
    ALTER TABLE problem ALTER sort_key SET NOT NULL;
    CREATE INDEX ON problem (batch_id, sort_key);
    CREATE INDEX ON problem (batch_id, code);

    -- Equal keys mean equal terms, so that unchanged ones need be neither read nor written.
    ALTER TABLE last_terms ADD terms_key uuid;

    CREATE INDEX ON line_sum (set_id, service);
    CREATE INDEX ON ledger_entry (service_id, usage_period);
    CREATE INDEX customer_pools ON ledger_entry (usage_period, pool) WHERE pool LIKE '% customer %';
    CREATE INDEX ON audit_event (actor_id, subject_kind);

    -- Materialized, or the condition is pushed down and worked out for every entry.
    CREATE OR REPLACE FUNCTION refuse_closed_period() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (WITH periods AS MATERIALIZED (SELECT DISTINCT period FROM added)
                 SELECT FROM periods WHERE is_closed(period)) THEN
        RAISE EXCEPTION 'nothing can be posted into a closed period';
      END IF;
      RETURN NULL;
    END $$;

    -- A set's lines by date, counted the first time that a check asks.
    CREATE TABLE line_day (
      set_id integer NOT NULL REFERENCES line_set,
      date   date NOT NULL,
      lines  integer NOT NULL,
      amount numeric NOT NULL,
      PRIMARY KEY (set_id, date)
    );
  `;
}

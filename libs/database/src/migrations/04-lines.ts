import { ForwardMigration } from './forward-migration';

export class Lines1797700000004 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE file (
      sha256 text PRIMARY KEY,
      size   bigint NOT NULL
    );

    CREATE TABLE file_chunk (
      sha256   text NOT NULL REFERENCES file,
      position integer NOT NULL,
      bytes    bytea NOT NULL,
      PRIMARY KEY (sha256, position)
    );
    -- Chunks arrive compressed.
    ALTER TABLE file_chunk ALTER bytes SET STORAGE EXTERNAL;

    -- Files that a demo offers for upload.
    CREATE TABLE sample_file (
      name    text PRIMARY KEY,
      details jsonb NOT NULL,
      content text NOT NULL
    );

    CREATE TABLE attachment (
      id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      batch_id   uuid NOT NULL REFERENCES batch,
      sha256     text NOT NULL REFERENCES file,
      name       text NOT NULL,
      media_type text NOT NULL,
      removed    boolean NOT NULL DEFAULT false,
      created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX ON attachment (batch_id);

    -- One reading of one source. Every kind of input ends in one of these, and a source that is
    -- read or keyed again gets a new one, so that lines are never rewritten.
    CREATE TABLE line_set (
      id                 integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      batch_id           uuid NOT NULL REFERENCES batch,
      kind               text NOT NULL CHECK (kind IN ('file', 'keyed', 'stored')),
      name               text NOT NULL,
      sha256             text REFERENCES file CHECK ((kind = 'file') = (sha256 IS NOT NULL)),
      format             text REFERENCES format,
      format_version     integer,
      format_definition  jsonb,
      keyed_lines        jsonb,
      imported           boolean NOT NULL DEFAULT false,
      removed            boolean NOT NULL DEFAULT false,
      bytes_read         double precision NOT NULL DEFAULT 0,
      line_count         integer NOT NULL DEFAULT 0,
      rows_read          integer NOT NULL DEFAULT 0,
      rows_skipped       integer NOT NULL DEFAULT 0,
      rows_with_problems integer NOT NULL DEFAULT 0,
      problem_groups     jsonb NOT NULL DEFAULT '[]',
      currency           text,
      stated_invoice     jsonb NOT NULL DEFAULT '{}',
      includes_tax       boolean NOT NULL DEFAULT false,
      CHECK (rows_read = line_count + rows_skipped + rows_with_problems)
    );
    CREATE INDEX ON line_set (batch_id);
    CREATE INDEX ON line_set (sha256);
    CREATE TRIGGER announce AFTER UPDATE OF bytes_read ON line_set
      FOR EACH ROW EXECUTE FUNCTION announce('batch_changed', 'batch_id');

    -- A set's lines, a hundred to a row, written once by COPY. Each column lists its values with
    -- commas between, or for descriptions the character 31. A row and an index entry for each line
    -- would take Postgres five times as long. Read them through the view and the function below.
    CREATE TABLE line_block (
      set_id       integer NOT NULL,
      block        integer NOT NULL,
      sum_indexes  text NOT NULL,
      source_rows  text NOT NULL,
      dates        text NOT NULL,
      descriptions text NOT NULL,
      quantities   text NOT NULL,
      amounts      text NOT NULL,
      taxes        text NOT NULL,
      PRIMARY KEY (set_id, block)
    ) WITH (toast_tuple_target = 8160);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON line_block
      EXECUTE FUNCTION refuse_change();

    CREATE VIEW line AS
      SELECT set_id, block * 100 + at::integer AS ordinal, sum_index::integer, source_row::integer,
             date::date, description, quantity::numeric, amount::numeric, tax::numeric
      FROM line_block, unnest(
        string_to_array(sum_indexes, ','), string_to_array(source_rows, ','),
        string_to_array(dates, ',', ''), string_to_array(descriptions, chr(31), ''),
        string_to_array(quantities, ',', ''), string_to_array(amounts, ','), string_to_array(taxes, ',')
      ) WITH ORDINALITY AS each (sum_index, source_row, date, description, quantity, amount, tax, at);

    -- One line, by its set and ordinal, where the view would unpack the whole set.
    CREATE FUNCTION line_at(integer, integer) RETURNS TABLE (
      set_id integer, ordinal integer, sum_index integer, source_row integer,
      date date, description text, quantity numeric, amount numeric, tax numeric
    ) LANGUAGE sql STABLE AS $$
      SELECT set_id, $2,
             split_part(sum_indexes, ',', at)::integer,
             split_part(source_rows, ',', at)::integer,
             nullif(split_part(dates, ',', at), '')::date,
             nullif(split_part(descriptions, chr(31), at), ''),
             nullif(split_part(quantities, ',', at), '')::numeric,
             split_part(amounts, ',', at)::numeric,
             split_part(taxes, ',', at)::numeric
      FROM line_block, (SELECT greatest($2 - 1, 0) % 100 + 1 AS at) AS place
      WHERE set_id = $1 AND block = ($2 - 1) / 100 AND $2 > 0 AND split_part(amounts, ',', at) <> ''
      OFFSET 0
    $$;

    -- A set's lines summed by service, charge type and unit, which its lines do not repeat.
    CREATE TABLE line_sum (
      set_id                 integer NOT NULL,
      sum_index              integer NOT NULL,
      service                text COLLATE "C",
      charge_type            text NOT NULL,
      unit                   text,
      line_count             integer NOT NULL,
      lines_without_quantity integer NOT NULL,
      quantity               numeric,
      amount                 numeric NOT NULL,
      tax                    numeric NOT NULL,
      first_date             date,
      last_date              date,
      first_row              integer NOT NULL,
      PRIMARY KEY (set_id, sum_index)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON line_sum
      EXECUTE FUNCTION refuse_change();

    -- Which lines each sum has, in order, for each block of a million.
    CREATE TABLE line_location (
      set_id    integer NOT NULL,
      sum_index integer NOT NULL,
      block     integer NOT NULL,
      ordinals  integer[] NOT NULL,
      PRIMARY KEY (set_id, sum_index, block)
    );
    ALTER TABLE line_location ALTER ordinals SET STATISTICS 0;

    CREATE TABLE row_problem (
      set_id      integer NOT NULL REFERENCES line_set,
      position    integer NOT NULL,
      severity    text NOT NULL,
      code        text NOT NULL,
      source_row  integer,
      column_name text,
      message     text NOT NULL,
      PRIMARY KEY (set_id, position)
    );

    CREATE TABLE line_change (
      set_id    integer NOT NULL REFERENCES line_set,
      ordinal   integer NOT NULL,
      action    text NOT NULL CHECK (action IN ('correct', 'exclude')),
      corrected jsonb NOT NULL,
      reason    text NOT NULL,
      user_id   uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (set_id, ordinal)
    );

    CREATE TABLE service_exclusion (
      batch_id   uuid NOT NULL REFERENCES batch,
      identifier text COLLATE "C" NOT NULL,
      reason     text NOT NULL,
      user_id    uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (batch_id, identifier)
    );

    CREATE TABLE problem (
      batch_id       uuid NOT NULL,
      position       integer NOT NULL,
      id             uuid NOT NULL,
      severity       text NOT NULL CHECK (severity IN ('error', 'warning')),
      code           text NOT NULL,
      other_batch_id uuid,
      content        json NOT NULL,
      PRIMARY KEY (batch_id, position)
    );
    CREATE INDEX ON problem (other_batch_id) WHERE other_batch_id IS NOT NULL;

    CREATE TABLE problem_override (
      batch_id   uuid NOT NULL REFERENCES batch,
      problem_id uuid NOT NULL,
      reason     text NOT NULL,
      user_id    uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (batch_id, problem_id)
    );
  `;
}

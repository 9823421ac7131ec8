import { ForwardMigration } from './forward-migration';

export class Batches1797700000003 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE batch (
      id               uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      number           integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      batch_type       text NOT NULL REFERENCES batch_type,
      input            text NOT NULL,
      supplier         text REFERENCES supplier,
      period           month NOT NULL,
      posted_period    month CHECK (posted_period >= period),
      status           text NOT NULL CHECK (status IN (
                         'awaiting-input', 'importing', 'keying', 'pricing', 'review', 'finalising',
                         'finalised', 'rejected', 'cancelled', 'needs-attention')),
      revision         integer NOT NULL DEFAULT 1,

      invoice          jsonb,
      invoice_key      text,
      invoice_keyed_at timestamptz,
      fields           jsonb NOT NULL DEFAULT '{}',

      totals           jsonb NOT NULL,
      control          jsonb NOT NULL,
      errors           integer NOT NULL DEFAULT 0,
      warnings         integer NOT NULL DEFAULT 0,
      basis            uuid,
      figures_hash     uuid,

      failure          text,
      failed_in        text,

      reverses_id      uuid REFERENCES batch,
      reversed_by_id   uuid REFERENCES batch,
      live             boolean NOT NULL GENERATED ALWAYS AS (
                         status NOT IN ('rejected', 'cancelled') AND reversed_by_id IS NULL) STORED,
      open             boolean NOT NULL GENERATED ALWAYS AS (
                         status NOT IN ('finalised', 'rejected', 'cancelled')) STORED,

      idempotency_key  text,
      created_by       uuid REFERENCES app_user,
      created_at       timestamptz NOT NULL DEFAULT now(),
      finalised_at     timestamptz,

      UNIQUE (created_by, idempotency_key),
      CHECK ((status = 'finalised') = (posted_period IS NOT NULL)),
      CHECK ((status = 'needs-attention') = (failed_in IS NOT NULL)),
      CHECK (reverses_id IS NULL OR reversed_by_id IS NULL)
    );
    CREATE INDEX ON batch (period);
    CREATE INDEX ON batch (posted_period);
    CREATE INDEX ON batch (batch_type, period);
    CREATE INDEX ON batch (supplier, invoice_key);
    CREATE INDEX ON batch (id) WHERE open;
    CREATE UNIQUE INDEX reversed_once ON batch (reverses_id) WHERE live;
    CREATE UNIQUE INDEX one_automatic_batch ON batch (batch_type, period)
      WHERE live AND reverses_id IS NULL AND input LIKE 'automatic-%';

    CREATE FUNCTION keep_ended_batch() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF (NEW.status, NEW.period, NEW.posted_period, NEW.totals, NEW.invoice, NEW.revision)
         IS DISTINCT FROM
         (OLD.status, OLD.period, OLD.posted_period, OLD.totals, OLD.invoice, OLD.revision) THEN
        RAISE EXCEPTION 'batch % is % and cannot change', OLD.number, OLD.status;
      END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER keep_ended BEFORE UPDATE ON batch
      FOR EACH ROW WHEN (NOT OLD.open) EXECUTE FUNCTION keep_ended_batch();

    -- Everyone here is barred from approving the batch.
    CREATE TABLE batch_editor (
      batch_id uuid NOT NULL REFERENCES batch,
      user_id  uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (batch_id, user_id)
    );

    CREATE TABLE draft (
      batch_id uuid PRIMARY KEY REFERENCES batch,
      version  integer NOT NULL,
      content  jsonb
    );

    CREATE TABLE task (
      id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      batch_id    uuid NOT NULL REFERENCES batch,
      kind        text NOT NULL CHECK (kind IN ('keying', 'review')),
      step        integer CHECK ((kind = 'review') = (step IS NOT NULL)),
      roles       text[] NOT NULL,
      assignee_id uuid REFERENCES app_user,
      claimed     boolean NOT NULL DEFAULT false,
      reason      text,
      created_at  timestamptz NOT NULL DEFAULT clock_timestamp(),
      outcome     text CHECK (outcome IN (
                    'submitted', 'approved', 'returned', 'rejected', 'withdrawn')),
      closed_at   timestamptz,
      CHECK ((outcome IS NULL) = (closed_at IS NULL))
    );
    CREATE UNIQUE INDEX one_open_task ON task (batch_id) WHERE outcome IS NULL;
    CREATE INDEX ON task (batch_id, created_at);
    CREATE INDEX ON task (assignee_id, closed_at);

    -- The approvals that stand. They go when the figures move; the audit trail keeps them all.
    CREATE TABLE approval (
      batch_id uuid NOT NULL REFERENCES batch,
      step     integer NOT NULL,
      role     text NOT NULL,
      user_id  uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (batch_id, step),
      UNIQUE (batch_id, user_id)
    );

    -- The relay's outbox: batches whose workflow has yet to hear of a change.
    CREATE TABLE workflow_nudge (
      id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      batch_id uuid NOT NULL REFERENCES batch
    );

    -- Takes the channel, and the column that holds the batch's id.
    CREATE FUNCTION announce() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      PERFORM pg_notify(TG_ARGV[0], to_jsonb(NEW) ->> TG_ARGV[1]);
      RETURN NULL;
    END $$;
    CREATE TRIGGER announce AFTER INSERT OR UPDATE ON batch
      FOR EACH ROW EXECUTE FUNCTION announce('batch_changed', 'id');
    CREATE TRIGGER announce AFTER INSERT OR UPDATE ON task
      FOR EACH ROW EXECUTE FUNCTION announce('batch_changed', 'batch_id');
    CREATE TRIGGER announce AFTER INSERT ON workflow_nudge
      FOR EACH ROW EXECUTE FUNCTION announce('workflow_nudged', 'batch_id');
  `;
}

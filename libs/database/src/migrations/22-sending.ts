import { ForwardMigration } from './forward-migration';

export class Sending1797700000022 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE supplier
      ADD payment_days integer NOT NULL DEFAULT 30 CHECK (payment_days BETWEEN 0 AND 365);
    ALTER TABLE customer
      ADD payment_days integer NOT NULL DEFAULT 30 CHECK (payment_days BETWEEN 0 AND 365),
      ADD contacts text[] NOT NULL DEFAULT '{}';

    -- The relay's outbox for every workflow but a batch's.
    CREATE TABLE errand_nudge (
      id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      errand     text NOT NULL,
      subject_id uuid NOT NULL
    );
    CREATE TRIGGER announce AFTER INSERT ON errand_nudge
      FOR EACH ROW EXECUTE FUNCTION announce('workflow_nudged', 'errand');

    -- No nudge is lost: the API nudges every awaited errand as it starts.
    DROP TRIGGER announce ON dispute_follow_up;
    ALTER TABLE dispute_follow_up DROP nudge;

    -- One request to send something out. 'handing-over' is committed before the step that cannot
    -- be taken back, so whoever finds it there knows not to take that step again.
    CREATE TABLE dispatch (
      id           uuid PRIMARY KEY,
      status       text NOT NULL DEFAULT 'queued'
                   CHECK (status IN ('queued', 'handing-over', 'sent', 'failed', 'unknown')),
      attempts     integer NOT NULL DEFAULT 0,
      failure      text,
      requested_by uuid REFERENCES app_user,
      requested_at timestamptz NOT NULL DEFAULT now(),
      ended_at     timestamptz,
      CHECK ((ended_at IS NULL) = (status IN ('queued', 'handing-over')))
    );
    CREATE INDEX ON dispatch (id) WHERE ended_at IS NULL;

    CREATE TABLE statement_letter (
      id         uuid PRIMARY KEY REFERENCES dispatch,
      period     month NOT NULL,
      customer   text NOT NULL REFERENCES customer,
      sequence   integer NOT NULL,
      recipients text[] NOT NULL,
      rehearsal  boolean NOT NULL,
      -- The PDF, and how the period and the customer's count of entries stood when it was made.
      sha256     text REFERENCES file,
      file_name  text,
      draft      boolean,
      entries    integer,
      CHECK (num_nulls(sha256, file_name, draft, entries) IN (0, 4)),
      UNIQUE (period, customer, sequence)
    );

    CREATE TABLE export_delivery (
      id       uuid PRIMARY KEY REFERENCES dispatch,
      number   integer NOT NULL REFERENCES export,
      sequence integer NOT NULL,
      place    text,
      UNIQUE (number, sequence)
    );

    CREATE TABLE export_destination (
      singleton     boolean PRIMARY KEY DEFAULT true CHECK (singleton),
      destination   jsonb,
      sealed_secret text,
      secret_set_at timestamptz,
      revision      integer NOT NULL
    );

    ALTER TABLE notice ADD export_number integer REFERENCES export;
  `;
}

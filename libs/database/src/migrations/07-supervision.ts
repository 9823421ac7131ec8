import { ForwardMigration } from './forward-migration';

export class Supervision1797700000007 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE organisation
      ADD business_days integer[] NOT NULL DEFAULT '{1,2,3,4,5}',
      ADD holidays      jsonb NOT NULL DEFAULT '[]',
      ADD accounts      jsonb NOT NULL DEFAULT '{
        "receivable": "1200", "payable": "2100", "gst": "2200", "revenue": "4000",
        "cost": "5000", "unrecovered": "5900", "rounding": "5990"}';

    ALTER TABLE batch_type
      ADD keying_days double precision NOT NULL DEFAULT 2,
      ADD review_days double precision NOT NULL DEFAULT 2,
      ADD expected    jsonb;

    ALTER TABLE batch
      ADD replaces_id uuid REFERENCES batch,
      ADD moved_to    month CHECK (moved_to > period),
      ADD payable     jsonb NOT NULL DEFAULT '{"total": "0.00", "tax": "0.00"}';
    CREATE UNIQUE INDEX replaced_once ON batch (replaces_id) WHERE live;

    ALTER TABLE task
      ADD due_at    timestamptz NOT NULL DEFAULT now(),
      -- Cleared when the reminder has gone.
      ADD remind_at timestamptz,
      ADD escalated boolean NOT NULL DEFAULT false,
      -- The batch's totals when the task was decided.
      ADD totals    jsonb;

    CREATE TRIGGER announce AFTER INSERT ON audit_event
      FOR EACH ROW WHEN (NEW.subject_kind = 'batch')
      EXECUTE FUNCTION announce('batch_changed', 'subject_id');

    -- An event with no batch names none, so that screens take it that anything may have changed.
    CREATE TRIGGER announce_month_end AFTER INSERT ON audit_event
      FOR EACH ROW WHEN (NEW.subject_kind IN ('period', 'export'))
      EXECUTE FUNCTION announce('batch_changed');

    CREATE TABLE notice (
      id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      user_id       uuid NOT NULL REFERENCES app_user ON DELETE CASCADE,
      batch_id      uuid NOT NULL REFERENCES batch,
      kind          text NOT NULL,
      text          text NOT NULL,
      at            timestamptz NOT NULL DEFAULT now(),
      read          boolean NOT NULL DEFAULT false,
      -- When to try its mail next. Cleared once it is sent.
      mail_at       timestamptz,
      mail_attempts integer NOT NULL DEFAULT 0
    );
    CREATE INDEX ON notice (user_id, id);
    CREATE INDEX ON notice (mail_at) WHERE mail_at IS NOT NULL;
    CREATE TRIGGER announce AFTER INSERT ON notice
      FOR EACH ROW EXECUTE FUNCTION announce('batch_changed', 'batch_id');

    CREATE TABLE waiver (
      period     month NOT NULL,
      batch_type text NOT NULL REFERENCES batch_type,
      reason     text NOT NULL,
      user_id    uuid NOT NULL REFERENCES app_user,
      PRIMARY KEY (period, batch_type)
    );

    -- Entries are posted under one lock, so their ids rise in order and an export is a range.
    CREATE TABLE export (
      number      integer PRIMARY KEY,
      after_entry bigint NOT NULL UNIQUE,
      last_entry  bigint NOT NULL CHECK (last_entry > after_entry),
      entries     integer NOT NULL,
      cost        numeric NOT NULL,
      revenue     numeric NOT NULL,
      tax         numeric NOT NULL,
      periods     text[] NOT NULL,
      created_by  uuid NOT NULL REFERENCES app_user,
      created_at  timestamptz NOT NULL DEFAULT now()
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON export
      EXECUTE FUNCTION refuse_change();

    -- Kept from the first download, so that no later version of the program changes a byte.
    CREATE TABLE export_file (
      number integer NOT NULL REFERENCES export,
      kind   text NOT NULL,
      sha256 text NOT NULL REFERENCES file,
      PRIMARY KEY (number, kind)
    );
  `;
}

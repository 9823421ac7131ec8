import { ForwardMigration } from './forward-migration';

export class AutomaticInputs1797700000006 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE batch_type
      ADD source        jsonb,
      ADD sealed_secret text,
      ADD secret_set_at timestamptz,
      ADD schedule      jsonb;

    CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON batch_type
      FOR EACH ROW EXECUTE FUNCTION announce('schedule_changed', 'code');
    CREATE TRIGGER announce AFTER UPDATE ON organisation
      FOR EACH ROW EXECUTE FUNCTION announce('schedule_changed', 'time_zone');

    ALTER TABLE batch ADD reported_late boolean NOT NULL DEFAULT false;

    -- Spares a file that has not changed from being fetched again just to learn its hash.
    CREATE TABLE seen_file (
      batch_type text NOT NULL REFERENCES batch_type ON DELETE CASCADE,
      name       text NOT NULL,
      version    text NOT NULL,
      sha256     text NOT NULL,
      PRIMARY KEY (batch_type, name)
    );

    CREATE TABLE stored_charge (
      code        text PRIMARY KEY,
      name        text NOT NULL,
      batch_type  text NOT NULL REFERENCES batch_type,
      service_id  uuid NOT NULL REFERENCES service,
      charge_type text NOT NULL,
      recurring   boolean NOT NULL,
      prices      jsonb NOT NULL,
      ends        date,
      revision    integer NOT NULL DEFAULT 1
    );
    CREATE INDEX ON stored_charge (batch_type);
    CREATE INDEX ON stored_charge (service_id);

    -- What a set of lines bills each stored charge for each month, so that none is billed twice.
    CREATE TABLE stored_billing (
      set_id   integer NOT NULL REFERENCES line_set,
      code     text NOT NULL,
      period   month NOT NULL,
      catch_up boolean NOT NULL,
      amount   numeric NOT NULL,
      PRIMARY KEY (set_id, code, period, catch_up)
    );
    CREATE INDEX ON stored_billing (code);

    -- Whoever changes a stored charge is an editor of the first batch to bill the change.
    CREATE TABLE stored_change (
      batch_type  text NOT NULL REFERENCES batch_type ON DELETE CASCADE,
      user_id     uuid NOT NULL REFERENCES app_user,
      from_period month NOT NULL,
      billed_by   uuid REFERENCES batch
    );
    CREATE INDEX ON stored_change (batch_type);

    ALTER TABLE line_set ADD content_id uuid;
  `;
}

import { ForwardMigration } from './forward-migration';

export class Setup1797700000002 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE supplier (
      code     text PRIMARY KEY,
      name     text NOT NULL,
      abn      text,
      active   boolean NOT NULL DEFAULT true,
      revision integer NOT NULL DEFAULT 1
    );

    CREATE TABLE customer (LIKE supplier INCLUDING ALL);

    CREATE TABLE service_type (
      code            text PRIMARY KEY,
      name            text NOT NULL,
      tax_code        text NOT NULL CHECK (tax_code IN ('GST', 'FREE')),
      cost_account    text,
      revenue_account text,
      active          boolean NOT NULL DEFAULT true,
      revision        integer NOT NULL DEFAULT 1
    );

    CREATE TABLE service (
      id           uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      identifier   text COLLATE "C" NOT NULL,
      name         text NOT NULL,
      service_type text NOT NULL REFERENCES service_type,
      supplier     text REFERENCES supplier,
      active_from  date NOT NULL,
      active_to    date CHECK (active_to >= active_from),
      revision     integer NOT NULL DEFAULT 1,
      UNIQUE NULLS NOT DISTINCT (identifier, supplier)
    );
    CREATE INDEX ON service (supplier);

    CREATE TABLE service_alias (
      alias      text COLLATE "C" NOT NULL,
      supplier   text REFERENCES supplier,
      service_id uuid NOT NULL REFERENCES service ON DELETE CASCADE,
      UNIQUE NULLS NOT DISTINCT (alias, supplier)
    );
    CREATE INDEX ON service_alias (service_id);

    CREATE TABLE allocation (
      service_id  uuid NOT NULL REFERENCES service ON DELETE CASCADE,
      position    integer NOT NULL,
      from_period month NOT NULL,
      customer    text NOT NULL REFERENCES customer,
      cost_centre text,
      percent     numeric NOT NULL CHECK (percent > 0 AND percent <= 100),
      PRIMARY KEY (service_id, position)
    );
    CREATE INDEX ON allocation (customer);

    CREATE TABLE rate_plan (
      code     text PRIMARY KEY,
      name     text NOT NULL,
      versions jsonb NOT NULL,
      active   boolean NOT NULL DEFAULT true,
      revision integer NOT NULL DEFAULT 1
    );

    CREATE TABLE price_rule (
      id           uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      service_type text REFERENCES service_type,
      service      uuid REFERENCES service,
      charge_type  text,
      rate_plan    text NOT NULL REFERENCES rate_plan,
      active       boolean NOT NULL DEFAULT true,
      revision     integer NOT NULL DEFAULT 1,
      CHECK (num_nonnulls(service_type, service) = 1)
    );
    CREATE UNIQUE INDEX ON price_rule (service, service_type, charge_type) NULLS NOT DISTINCT
      WHERE active;

    -- A built-in format is copied here from the program at each start.
    CREATE TABLE format (
      code       text PRIMARY KEY,
      name       text NOT NULL,
      definition jsonb NOT NULL,
      version    integer NOT NULL DEFAULT 1,
      built_in   boolean NOT NULL DEFAULT false,
      active     boolean NOT NULL DEFAULT true,
      revision   integer NOT NULL DEFAULT 1
    );

    CREATE TABLE batch_type (
      code               text PRIMARY KEY,
      name               text NOT NULL,
      input              text NOT NULL CHECK (input IN (
                           'automatic-database', 'automatic-file', 'automatic-stored',
                           'semi-manual', 'single-manual', 'multi-manual')),
      supplier           text REFERENCES supplier,
      format             text REFERENCES format,
      default_service    text,
      currency           text,
      require_invoice    boolean NOT NULL,
      fields             jsonb NOT NULL,
      checks             jsonb NOT NULL,
      approvals          jsonb NOT NULL,
      auto_approve_under numeric,
      default_assignee   text REFERENCES app_user (username),
      active             boolean NOT NULL DEFAULT true,
      revision           integer NOT NULL DEFAULT 1
    );

    -- Rises with any change to set-up that pricing reads.
    CREATE SEQUENCE setup_version;
    SELECT nextval('setup_version');

    CREATE FUNCTION raise_setup_version() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      PERFORM nextval('setup_version');
      RETURN NULL;
    END $$;

    DO $$
    DECLARE
      name text;
    BEGIN
      FOREACH name IN ARRAY '{organisation, customer, service_type, service, service_alias,
                              allocation, rate_plan, price_rule, batch_type}'::text[] LOOP
        EXECUTE format('CREATE TRIGGER raise_version AFTER INSERT OR UPDATE OR DELETE ON %I
                        EXECUTE FUNCTION raise_setup_version()', name);
      END LOOP;
    END $$;
  `;
}

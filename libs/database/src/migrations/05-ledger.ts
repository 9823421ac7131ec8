import { ForwardMigration } from './forward-migration';

export class Ledger1797700000005 extends ForwardMigration {
  protected readonly statements = `
    -- A plan, or a service's price rules, as they stood when used. The id is a hash of the content.
    CREATE TABLE snapshot (
      id      uuid PRIMARY KEY,
      content jsonb NOT NULL
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON snapshot
      EXECUTE FUNCTION refuse_change();

    -- Replaced whole when an open batch is repriced. Each share becomes one ledger entry.
    CREATE TABLE charge (
      batch_id       uuid NOT NULL,
      id             uuid NOT NULL,
      position       integer NOT NULL,
      kind           text NOT NULL CHECK (kind IN ('charge', 'true-up', 'reversal')),
      service        text COLLATE "C" NOT NULL,
      service_id     uuid,
      charge_type    text NOT NULL,
      lines          integer NOT NULL,
      quantity       numeric,
      unit           text,
      priced         boolean NOT NULL,
      rate_plan      text,
      rate_plan_name text,
      tariff_id      uuid,
      cost           numeric NOT NULL,
      revenue        numeric NOT NULL,
      tax            numeric NOT NULL,
      -- These are json because they are only ever read whole.
      sources        json NOT NULL,
      working        json NOT NULL,
      shares         json NOT NULL,
      PRIMARY KEY (batch_id, position)
    );
    CREATE INDEX ON charge (batch_id, id);
    CREATE INDEX ON charge (service_id, batch_id);

    CREATE TABLE closed_period (
      period    month PRIMARY KEY,
      closed_by uuid NOT NULL REFERENCES app_user,
      closed_at timestamptz NOT NULL DEFAULT now(),
      -- The journal's accounts, as they stood.
      accounts  jsonb NOT NULL
    );

    CREATE TABLE ledger_entry (
      id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      batch_id     uuid NOT NULL,
      charge_id    uuid NOT NULL,
      position     integer NOT NULL,
      period       month NOT NULL,
      -- The batch's own period, which selects the pool.
      usage_period month NOT NULL,
      customer     text NOT NULL REFERENCES customer,
      cost_centre  text,
      percent      numeric NOT NULL,
      service_id   uuid NOT NULL REFERENCES service,
      service      text NOT NULL,
      service_type text NOT NULL,
      charge_type  text NOT NULL,
      quantity     numeric,
      unit         text,
      cost         numeric NOT NULL CHECK (cost = round(cost, 2)),
      revenue      numeric NOT NULL CHECK (revenue = round(revenue, 2)),
      tax          numeric NOT NULL CHECK (tax = round(tax, 2)),
      tax_code     text NOT NULL,
      -- On a usage plan: the pool, the plan's snapshot, and the usage in base units.
      pool         text COLLATE "C",
      plan_id      uuid,
      usage        numeric,
      lines        integer NOT NULL,
      CONSTRAINT posted_once UNIQUE (batch_id, charge_id, position),
      CHECK (num_nonnulls(pool, plan_id, usage) IN (0, 3))
    );
    CREATE INDEX ON ledger_entry (period, id);
    CREATE INDEX ON ledger_entry (usage_period, pool) WHERE pool IS NOT NULL;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entry
      EXECUTE FUNCTION refuse_change();

    CREATE FUNCTION refuse_closed_period() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (SELECT FROM added JOIN closed_period USING (period)) THEN
        RAISE EXCEPTION 'nothing can be posted into a closed period';
      END IF;
      RETURN NULL;
    END $$;
    CREATE TRIGGER open_period_only AFTER INSERT ON ledger_entry
      REFERENCING NEW TABLE AS added EXECUTE FUNCTION refuse_closed_period();
  `;
}

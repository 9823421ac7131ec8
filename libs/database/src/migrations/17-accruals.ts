import { ForwardMigration } from './forward-migration';

export class Accruals1797700000017 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE charge
      DROP CONSTRAINT charge_kind_check,
      ADD CONSTRAINT charge_kind_check
        CHECK (kind IN ('charge', 'true-up', 'reversal', 'rebill', 'dispute', 'withheld', 'accrual'));

    -- What a person put in place of one line of an accrual's estimate, in the ledger's currency.
    CREATE TABLE estimate_adjustment (
      batch_id    uuid NOT NULL REFERENCES batch,
      service_id  uuid NOT NULL REFERENCES service ON DELETE CASCADE,
      charge_type text NOT NULL,
      amount      numeric NOT NULL,
      quantity    numeric,
      unit        text,
      reason      text NOT NULL,
      PRIMARY KEY (batch_id, service_id, charge_type)
    );

    -- A finalised accrual, as the journal has it. It has no ledger entries.
    CREATE TABLE accrual (
      batch_id    uuid PRIMARY KEY REFERENCES batch,
      -- Its batch type's name, and its cost and revenue by service type, as they were posted.
      name        text NOT NULL,
      parts       jsonb NOT NULL,
      reverses_in month NOT NULL
    );
    CREATE INDEX ON accrual (reverses_in);

    CREATE FUNCTION keep_accrual() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF is_closed(NEW.reverses_in) OR is_closed(OLD.reverses_in) AND TG_OP = 'UPDATE' THEN
        RAISE EXCEPTION 'an accrual cannot change a closed period';
      END IF;
      IF TG_OP = 'UPDATE' AND (NEW.reverses_in > OLD.reverses_in
          OR to_jsonb(NEW) - 'reverses_in' <> to_jsonb(OLD) - 'reverses_in') THEN
        RAISE EXCEPTION 'a posted accrual can only be reversed sooner';
      END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER keep_posted BEFORE INSERT OR UPDATE ON accrual
      FOR EACH ROW EXECUTE FUNCTION keep_accrual();
    CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON accrual
      EXECUTE FUNCTION refuse_change();

    CREATE UNIQUE INDEX one_open_accrual ON batch (batch_type, period)
      WHERE open AND input = 'accrual' AND reverses_id IS NULL;
  `;
}

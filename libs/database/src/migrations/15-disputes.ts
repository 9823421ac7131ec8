import { ForwardMigration } from './forward-migration';

export class Disputes1797700000015 extends ForwardMigration {
  protected readonly statements = `
    UPDATE organisation SET accounts = accounts ||
      '{"disputed": "1250", "accruedRevenue": "1300", "accruedCost": "2150"}';

    ALTER TABLE batch ADD credit_note boolean NOT NULL DEFAULT false;

    ALTER TABLE charge
      -- The amounts that are kept out of its cost, each with the date of its line if it has one.
      ADD withheld json,
      DROP CONSTRAINT charge_kind_check,
      ADD CONSTRAINT charge_kind_check
        CHECK (kind IN ('charge', 'true-up', 'reversal', 'rebill', 'dispute', 'withheld'));

    -- Amounts are without tax, in the ledger's currency.
    CREATE TABLE dispute (
      id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      number      integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      -- The bill, and the batch that posts the dispute: the bill itself, unless that was posted first.
      batch_id    uuid NOT NULL REFERENCES batch,
      opened_by   uuid NOT NULL REFERENCES batch,
      service     text COLLATE "C" NOT NULL,
      service_id  uuid,
      charge_type text NOT NULL,
      for_period  month NOT NULL,
      -- Set where one line is disputed.
      line        jsonb,
      -- The day that the amount is for, which tells whose it is if the service moved.
      date        date,
      amount      numeric NOT NULL CHECK (amount > 0 AND amount = round(amount, 2)),
      reason      text NOT NULL,
      user_id     uuid NOT NULL REFERENCES app_user,
      raised_at   timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX ON dispute (batch_id);
    CREATE INDEX ON dispute (opened_by);
    CREATE INDEX ON dispute (service_id);

    -- It counts while its batch is finalised and not reversed.
    CREATE TABLE dispute_settlement (
      id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      batch_id    uuid NOT NULL REFERENCES batch,
      dispute_id  uuid NOT NULL REFERENCES dispute,
      outcome     text NOT NULL CHECK (outcome IN ('credit', 'charge', 'write-off')),
      -- The negative charge that a credit is part of, or else the disputed one.
      service     text COLLATE "C" NOT NULL,
      service_id  uuid,
      charge_type text NOT NULL,
      for_period  month NOT NULL,
      amount      numeric NOT NULL CHECK (amount > 0 AND amount = round(amount, 2)),
      reason      text,
      user_id     uuid NOT NULL REFERENCES app_user,
      created_at  timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX ON dispute_settlement (batch_id);
    CREATE INDEX ON dispute_settlement (dispute_id);

    -- Takes the column that holds the id of the batch which posts the row.
    CREATE FUNCTION keep_once_posted() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (SELECT FROM batch WHERE id = (to_jsonb(OLD) ->> TG_ARGV[0])::uuid AND status = 'finalised') THEN
        RAISE EXCEPTION 'a posted % cannot change', TG_TABLE_NAME;
      END IF;
      RETURN coalesce(NEW, OLD);
    END $$;
    CREATE TRIGGER keep_posted BEFORE UPDATE OR DELETE ON dispute
      FOR EACH ROW EXECUTE FUNCTION keep_once_posted('opened_by');
    CREATE TRIGGER keep_posted BEFORE UPDATE OR DELETE ON dispute_settlement
      FOR EACH ROW EXECUTE FUNCTION keep_once_posted('batch_id');

    -- The reserved amount is what open batches would settle.
    CREATE VIEW dispute_balance AS
      SELECT d.*, bill.supplier, credited, charged, written_off, reserved,
             CASE WHEN opener.live THEN amount - credited - charged - written_off ELSE 0.00 END AS outstanding,
             CASE WHEN NOT opener.live THEN 'void' WHEN opener.open THEN 'pending'
                  WHEN amount > credited + charged + written_off THEN 'open' ELSE 'settled' END AS status
      FROM dispute d JOIN batch bill ON bill.id = d.batch_id JOIN batch opener ON opener.id = d.opened_by,
        LATERAL (
          SELECT coalesce(sum(s.amount) FILTER (WHERE NOT open AND outcome = 'credit'), 0.00) AS credited,
                 coalesce(sum(s.amount) FILTER (WHERE NOT open AND outcome = 'charge'), 0.00) AS charged,
                 coalesce(sum(s.amount) FILTER (WHERE NOT open AND outcome = 'write-off'), 0.00) AS written_off,
                 coalesce(sum(s.amount) FILTER (WHERE open), 0.00) AS reserved
          FROM dispute_settlement s JOIN batch b ON b.id = s.batch_id
          WHERE s.dispute_id = d.id AND b.live) AS settled;

    CREATE VIEW standing_dispute AS SELECT * FROM dispute_balance WHERE status IN ('open', 'settled');
  `;
}

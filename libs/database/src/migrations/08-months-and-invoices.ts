import { ForwardMigration } from './forward-migration';

export class MonthsAndInvoices1797700000008 extends ForwardMigration {
  protected readonly statements = `
    -- A null for_period is the batch's own period.
    ALTER TABLE line_set
      ADD for_period       month,
      -- Set on catch-ups in another currency: the rate that their month was billed at.
      ADD exchange_rate    numeric,
      ADD further_invoices jsonb NOT NULL DEFAULT '[]';

    -- What the register gave for the whole month at the time.
    ALTER TABLE stored_billing ADD due numeric;

    ALTER TABLE line_sum
      ADD description text,
      -- Whether its lines leave their tax unstated. Where it is null, the set's format decides.
      ADD tax_implied boolean;

    -- tax_rate is the month's rate in percent, which applies unless the tax code is FREE.
    ALTER TABLE charge
      ADD for_period    month,
      ADD description   text,
      ADD date_from     date,
      ADD date_to       date,
      ADD tax_rate      numeric NOT NULL DEFAULT 10,
      ADD posted_before json;
    ALTER TABLE charge ALTER tax_rate DROP DEFAULT;

    ALTER TABLE ledger_entry
      ADD description       text,
      ADD date_from         date,
      ADD date_to           date,
      ADD tax_rate          numeric NOT NULL DEFAULT 10,
      ADD customer_name     text,
      ADD service_name      text,
      ADD service_type_name text;
    ALTER TABLE ledger_entry ALTER tax_rate DROP DEFAULT;

    -- The names for entries that hold none of their own. The ledger itself is never rewritten.
    CREATE TABLE frozen_name (
      kind text NOT NULL,
      key  text NOT NULL,
      name text NOT NULL,
      PRIMARY KEY (kind, key)
    );
    INSERT INTO frozen_name
    SELECT 'customer', code, name FROM customer
    UNION ALL SELECT 'service_type', code, name FROM service_type
    UNION ALL SELECT 'supplier', code, name FROM supplier
    UNION ALL SELECT 'service', id::text, name FROM service;

    ALTER TABLE batch
      ADD invoice_keyed  boolean NOT NULL DEFAULT false,
      ADD included_tax   jsonb,
      ADD turnover       numeric NOT NULL DEFAULT 0,
      ADD priced_version text,
      -- These three are set as the batch is posted. Release 0.1.0 left them null.
      ADD posted_version text,
      ADD required_steps jsonb,
      ADD supplier_name  text;

    UPDATE batch SET
      invoice_keyed = invoice IS NOT NULL AND NOT EXISTS (
        SELECT FROM line_set WHERE batch_id = batch.id AND stated_invoice = batch.invoice),
      turnover = greatest(abs((totals ->> 'cost')::numeric), abs((totals ->> 'revenue')::numeric));

    UPDATE batch SET moved_to = original.posted_period
    FROM batch original
    WHERE batch.open AND original.id = batch.reverses_id
      AND original.posted_period > coalesce(batch.moved_to, batch.period);

    CREATE OR REPLACE FUNCTION keep_ended_batch() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      -- Only a reversal may mark it, and the generated columns are not yet worked out here.
      IF TG_OP = 'DELETE' OR to_jsonb(NEW) - '{reversed_by_id,live,open}'::text[]
                          <> to_jsonb(OLD) - '{reversed_by_id,live,open}'::text[] THEN
        RAISE EXCEPTION 'batch % is % and cannot change', OLD.number, OLD.status;
      END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER keep_finalised BEFORE DELETE ON batch
      FOR EACH ROW WHEN (OLD.status = 'finalised') EXECUTE FUNCTION keep_ended_batch();

    -- Every invoice number that a batch holds, keyed or stated, as it is compared.
    CREATE TABLE invoice_number (
      batch_id uuid NOT NULL REFERENCES batch,
      key      text NOT NULL,
      -- Of two batches with one number, the one that had it later is the duplicate.
      since    timestamptz NOT NULL DEFAULT clock_timestamp(),
      PRIMARY KEY (batch_id, key)
    );
    CREATE INDEX ON invoice_number (key);

    INSERT INTO invoice_number
    SELECT id, invoice_key, coalesce(invoice_keyed_at, created_at) FROM batch
    WHERE invoice_key IS NOT NULL;

    INSERT INTO invoice_number
    SELECT batch.id,
           upper(regexp_replace(normalize(stated_invoice ->> 'number', NFKC),
                                '[^0-9A-Za-z\\u00C0-\\u1FFF\\u3040-\\uD7FF]', '', 'g')),
           batch.created_at
    FROM line_set JOIN batch ON batch.id = batch_id
    WHERE NOT removed AND stated_invoice ->> 'number' IS NOT NULL
    ON CONFLICT DO NOTHING;

    -- batch.invoice_key and invoice_keyed_at stay as they were posted, and are no longer used.
    DROP INDEX batch_supplier_invoice_key_idx;

    -- The terms on which a service was last finalised: for each charge type, and under '' for any.
    CREATE TABLE last_terms (
      service_id  uuid NOT NULL,
      charge_type text NOT NULL,
      tariff_id   uuid NOT NULL,
      tax_code    text NOT NULL,
      allocation  jsonb NOT NULL,
      PRIMARY KEY (service_id, charge_type)
    );

    INSERT INTO last_terms
    SELECT service_id, charge_type, tariff_id, shares -> 0 ->> 'taxCode',
           (SELECT jsonb_agg(share) FROM json_to_recordset(shares)
              AS share (customer text, "costCentre" text, percent text))
    FROM (SELECT DISTINCT ON (service_id, each.charge_type)
                 service_id, each.charge_type, tariff_id, shares
          FROM charge JOIN batch ON batch.id = batch_id,
               LATERAL (VALUES (charge.charge_type), ('')) AS each (charge_type)
          WHERE status = 'finalised' AND kind = 'charge'
          ORDER BY service_id, each.charge_type, finalised_at DESC) AS latest;

    -- Every period up to the last one here or in closed_period is closed, unless it is here.
    CREATE TABLE open_period (
      period   month PRIMARY KEY,
      -- If not, it is open only for as long as it is in use.
      reopened boolean NOT NULL DEFAULT false
    );

    INSERT INTO open_period (period)
    SELECT DISTINCT posts_in
    FROM batch, LATERAL (
      SELECT min(to_char(day, 'YYYY-MM')) AS posts_in
      FROM generate_series(
        (coalesce(posted_period, moved_to, period) || '-01')::timestamp,
        ((SELECT max(period) FROM closed_period) || '-01')::timestamp, '1 month') AS day
      WHERE to_char(day, 'YYYY-MM') NOT IN (SELECT period FROM closed_period)
        AND (batch.open OR to_char(day, 'YYYY-MM') = posted_period)) AS first_open
    WHERE posts_in IS NOT NULL;

    CREATE FUNCTION is_closed(month) RETURNS boolean LANGUAGE sql STABLE AS $$
      SELECT NOT EXISTS (SELECT FROM open_period WHERE period = $1)
         AND (EXISTS (SELECT FROM closed_period WHERE period >= $1)
              OR EXISTS (SELECT FROM open_period WHERE period > $1))
    $$;

    CREATE OR REPLACE FUNCTION refuse_closed_period() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (SELECT FROM (SELECT DISTINCT period FROM added) AS periods
                 WHERE is_closed(period)) THEN
        RAISE EXCEPTION 'nothing can be posted into a closed period';
      END IF;
      RETURN NULL;
    END $$;
  `;
}

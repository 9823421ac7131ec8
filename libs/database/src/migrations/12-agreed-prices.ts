import { ForwardMigration } from './forward-migration';

export class AgreedPrices1797700000012 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE price_rule
      ADD customer text REFERENCES customer CHECK (customer IS NULL OR service IS NULL);
    DROP INDEX price_rule_service_service_type_charge_type_idx;
    CREATE UNIQUE INDEX one_active_rule ON price_rule (service, service_type, customer, charge_type)
      NULLS NOT DISTINCT WHERE active;

    ALTER TABLE allocation
      ADD from_day integer NOT NULL DEFAULT 1 CHECK (from_day BETWEEN 1 AND 31),
      ADD until    date;

    -- Null until the organisation's settings are saved, and then the program's defaults apply.
    ALTER TABLE organisation
      ADD tax_name  text,
      ADD tax_rates jsonb;

    -- Null on sums that were stored before lines with usage were counted.
    ALTER TABLE line_sum ADD lines_with_usage integer;

    -- For stored charges: the days and amounts of those that do not run the whole month at one price.
    ALTER TABLE line_set ADD stretches jsonb NOT NULL DEFAULT '[]';

    -- One row can give several lines: meter data's peak and off peak, or a format's parts.
    ALTER TABLE line_set
      DROP CONSTRAINT line_set_check1,
      ADD CONSTRAINT line_set_rows_add_up CHECK (
        CASE WHEN format_definition ->> 'kind' = 'nem' OR format_definition -> 'parts' IS NOT NULL
             THEN rows_read - rows_skipped - rows_with_problems BETWEEN 0 AND line_count
             ELSE rows_read - rows_skipped - rows_with_problems = line_count
        END);

    ALTER TABLE batch
      -- The rate of its month when it was last priced. Earlier batches had only one.
      ADD tax_rate numeric NOT NULL DEFAULT 10,
      -- A re-bill's services and reason, and the types of the batches that it corrects.
      ADD rebill   jsonb CHECK (rebill IS NULL OR input = 'rebill');
    ALTER TABLE batch ALTER tax_rate SET DEFAULT 0;

    ALTER TABLE charge
      -- Who pays and the tax, where the shares do not say: after a move or a re-bill.
      ADD terms       json,
      ADD corrects_id uuid,
      DROP CONSTRAINT charge_kind_check,
      ADD CHECK (kind IN ('charge', 'true-up', 'reversal', 'rebill'));
    CREATE INDEX ON charge (corrects_id) WHERE corrects_id IS NOT NULL;

    ALTER TABLE ledger_entry
      -- The batch whose charge a re-bill, or its reversal, changes.
      ADD corrects_id       uuid,
      -- On a plan with a fee for each line: how many lines bear it.
      ADD usage_lines       numeric,
      -- The part of a shared service that is priced on other customers' rules.
      ADD other_usage       numeric,
      ADD other_usage_lines numeric,
      -- Whether its holders share its price by their usage, and not by percent.
      ADD by_usage          boolean NOT NULL DEFAULT false;
    CREATE INDEX ON ledger_entry (corrects_id) WHERE corrects_id IS NOT NULL;
  `;
}

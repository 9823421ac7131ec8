import { ForwardMigration } from './forward-migration';

export class ContractRates1797700000016 extends ForwardMigration {
  protected readonly statements = `
    -- What a supplier agreed to charge, before tax and in the currency that it bills in.
    CREATE TABLE contract_rate (
      id           uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      supplier     text NOT NULL REFERENCES supplier,
      service_type text REFERENCES service_type,
      service      uuid REFERENCES service,
      charge_type  text NOT NULL,
      from_period  month NOT NULL,
      to_period    month CHECK (to_period >= from_period),
      monthly      numeric CHECK (monthly >= 0),
      rate_plan    text REFERENCES rate_plan,
      tolerance    numeric NOT NULL CHECK (tolerance >= 0),
      active       boolean NOT NULL,
      revision     integer NOT NULL,
      CHECK (num_nonnulls(service_type, service) = 1),
      CHECK (num_nonnulls(monthly, rate_plan) = 1)
    );
    CREATE INDEX ON contract_rate (supplier);
    CREATE INDEX ON contract_rate (service);
  `;
}

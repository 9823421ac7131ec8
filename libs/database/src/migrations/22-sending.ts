import { ForwardMigration } from './forward-migration';

export class Sending1797700000022 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE supplier
      ADD payment_days integer NOT NULL DEFAULT 30 CHECK (payment_days BETWEEN 0 AND 365);
    ALTER TABLE customer
      ADD payment_days integer NOT NULL DEFAULT 30 CHECK (payment_days BETWEEN 0 AND 365),
      ADD contacts text[] NOT NULL DEFAULT '{}';
  `;
}

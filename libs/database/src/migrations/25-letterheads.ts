import { ForwardMigration } from './forward-migration';

export class Letterheads1797700000025 extends ForwardMigration {
  protected readonly statements = `
    -- All that a statement says and the ledger does not hold, and how far the ledger has got.
    CREATE FUNCTION current_letterhead() RETURNS jsonb LANGUAGE sql STABLE AS $$
      SELECT jsonb_build_object(
        'organisation', name, 'currency', currency, 'timeZone', time_zone,
        'lastPosting', (SELECT coalesce(max(posting), 0) FROM batch),
        'customers', (SELECT jsonb_object_agg(code, jsonb_build_object('name', name, 'abn', abn))
                      FROM customer))
      FROM organisation
    $$;

    -- A closed period keeps it, so that its statements never change.
    ALTER TABLE closed_period ADD letterhead jsonb DEFAULT current_letterhead();
  `;
}

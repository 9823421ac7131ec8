import { ForwardMigration } from './forward-migration';

export class LooseIdentifiers1797700000013 extends ForwardMigration {
  protected readonly statements = String.raw`
    -- An identifier without case, spaces or punctuation.
    CREATE FUNCTION loose_identifier(spelled text) RETURNS text IMMUTABLE PARALLEL SAFE
      RETURN upper(regexp_replace(
        spelled COLLATE "default", '[\s!-/:-@[-\u0060{-~\u00B7\u2010-\u2027\u2212]', '', 'g'));

    -- The same for every spelling that any format's rules could make equal: a number loses its
    -- leading zeros and its country code. It narrows a search, and the program decides.
    CREATE FUNCTION identifier_stem(spelled text) RETURNS text IMMUTABLE PARALLEL SAFE
      RETURN CASE WHEN spelled ~ '[A-Za-z]' THEN loose_identifier(spelled)
                  ELSE right(ltrim(loose_identifier(spelled), '0'), 9) END;

    CREATE INDEX service_stem ON service (identifier_stem(identifier));
    CREATE INDEX service_alias_stem ON service_alias (identifier_stem(alias));

    -- Stored, since a search reads every row.
    ALTER TABLE service
      ADD loose text COLLATE "C" GENERATED ALWAYS AS (loose_identifier(identifier)) STORED;
    ALTER TABLE service_alias
      ADD loose text COLLATE "C" GENERATED ALWAYS AS (loose_identifier(alias)) STORED;
  `;
}

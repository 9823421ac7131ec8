import { ForwardMigration } from './forward-migration';

export class People1797700000001 extends ForwardMigration {
  protected readonly statements = `
    CREATE DOMAIN month AS text COLLATE "C" CHECK (VALUE ~ '^[0-9]{4}-(0[1-9]|1[0-2])$');

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
    END $$;

    CREATE TABLE organisation (
      singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
      name      text NOT NULL DEFAULT 'Our organisation',
      time_zone text NOT NULL DEFAULT 'Australia/Melbourne',
      currency  text NOT NULL DEFAULT 'AUD',
      demo      boolean NOT NULL DEFAULT false,
      revision  integer NOT NULL DEFAULT 1
    );
    INSERT INTO organisation DEFAULT VALUES;

    CREATE TABLE app_user (
      id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      username        text NOT NULL UNIQUE,
      name            text NOT NULL,
      email           text,
      password_hash   text,
      password_set_at timestamptz,
      single_sign_on  boolean NOT NULL DEFAULT false,
      -- The provider's issuer and subject, from the first single sign-on.
      provider_id     text UNIQUE CHECK (provider_id IS NULL OR single_sign_on),
      roles           text[] NOT NULL CHECK (roles <@ '{keyer,reviewer,supervisor,admin}'),
      active          boolean NOT NULL DEFAULT true,
      revision        integer NOT NULL DEFAULT 1
    );

    -- A browser's sign-in, an API token or a link that resets a password.
    -- Only a hash of the secret is kept.
    CREATE TABLE credential (
      id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      kind        text NOT NULL CHECK (kind IN ('sign-in', 'token', 'reset')),
      secret_hash text NOT NULL UNIQUE,
      user_id     uuid NOT NULL REFERENCES app_user ON DELETE CASCADE,
      name        text NOT NULL,
      created_at  timestamptz NOT NULL DEFAULT now(),
      expires_at  timestamptz,
      CHECK (kind = 'token' OR expires_at IS NOT NULL)
    );
    CREATE INDEX ON credential (user_id);

    CREATE TABLE sign_in_attempt (
      username text NOT NULL,
      address  text NOT NULL,
      at       timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX ON sign_in_attempt (at);

    CREATE TABLE audit_event (
      id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      at           timestamptz NOT NULL DEFAULT clock_timestamp(),
      actor_id     uuid REFERENCES app_user,
      subject_kind text NOT NULL,
      subject_id   text NOT NULL,
      action       text NOT NULL,
      summary      text NOT NULL,
      comment      text,
      revision     integer,
      changes      jsonb NOT NULL DEFAULT '[]'
    );
    CREATE INDEX ON audit_event (subject_kind, subject_id, id);
    CREATE INDEX ON audit_event (at);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_event
      EXECUTE FUNCTION refuse_change();
  `;
}

import { ForwardMigration } from './forward-migration';

export class GivenPasswords1797700000009 extends ForwardMigration {
  protected readonly statements = `
    -- Whether someone other than the owner set the password, or could have.
    ALTER TABLE app_user ADD password_given boolean NOT NULL DEFAULT false;

    -- What a credential was made under: a given password, or an identity at the provider.
    -- A token takes both from the sign-in or token that made it.
    ALTER TABLE credential
      ADD given       boolean NOT NULL DEFAULT false,
      ADD provider_id text;

    -- A notice with no batch is about its user's account. It is mailed to the address that they
    -- had at the time, which an admin can change.
    ALTER TABLE notice
      ALTER batch_id DROP NOT NULL,
      ADD mail_to text,
      ADD CHECK ((kind = 'account') = (batch_id IS NULL));

    -- A browser that read again on a change of password would do so before it had its new cookie.
    DROP TRIGGER announce ON notice;
    CREATE TRIGGER announce AFTER INSERT ON notice
      FOR EACH ROW WHEN (NEW.batch_id IS NOT NULL)
      EXECUTE FUNCTION announce('batch_changed', 'batch_id');

    -- Each time that a password was set or taken away, from the audit trail.
    CREATE TEMPORARY TABLE password_event ON COMMIT DROP AS
    SELECT e.id, e.at, e.action, u.id AS user_id,
           CASE
             WHEN change IS NOT NULL AND change ->> 'after' IS NULL THEN 'none'
             WHEN e.summary LIKE 'Used a reset link%' THEN (
               SELECT CASE WHEN link.actor_id = u.id THEN 'own' ELSE 'given' END
               FROM audit_event link
               WHERE link.subject_kind = 'user' AND link.subject_id = e.subject_id
                 AND link.action = 'reset-link-made' AND link.id < e.id
               ORDER BY link.id DESC LIMIT 1)
             WHEN e.actor_id = u.id OR e.summary LIKE '% at the first start' THEN 'own'
             ELSE 'given'
           END AS password
    FROM audit_event e
    JOIN app_user u ON e.subject_kind = 'user' AND e.subject_id = u.id::text
    LEFT JOIN jsonb_array_elements(e.changes) AS change ON change ->> 'field' = 'Password set'
    WHERE e.action = 'password-set' OR change IS NOT NULL OR e.summary LIKE '% at the first start';

    UPDATE credential SET (given, provider_id) = (
      SELECT kind = 'reset' OR password = 'given',
             CASE WHEN password = 'none' AND kind <> 'reset' THEN u.provider_id END
      FROM app_user u, coalesce((
        SELECT password FROM password_event
        WHERE user_id = u.id AND at <= credential.created_at
        ORDER BY id DESC LIMIT 1), 'none') AS password
      WHERE u.id = credential.user_id);

    DELETE FROM password_event e
    WHERE EXISTS (SELECT FROM password_event later WHERE later.user_id = e.user_id AND later.id > e.id);

    UPDATE app_user SET password_given = true
    WHERE id IN (SELECT user_id FROM password_event WHERE password = 'given');

    INSERT INTO notice (user_id, kind, text)
    SELECT user_id, 'account',
           'Your password was set by an admin, an operator or a reset link. '
           || 'Until you change it, someone else may be able to act as you.'
    FROM password_event WHERE password = 'given' AND action <> 'added';

    -- An upgrade stops no script, so these are left for their owners to judge.
    INSERT INTO notice (user_id, kind, text)
    SELECT user_id, 'account',
           'These API tokens were made under a password that someone else set: '
           || string_agg('"' || c.name || '"', ', ' ORDER BY c.created_at)
           || '. Revoke any that you did not make.'
    FROM credential c JOIN app_user u ON u.id = c.user_id
    WHERE c.kind = 'token' AND c.given AND NOT u.password_given
    GROUP BY user_id;
  `;
}

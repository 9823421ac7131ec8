import { ForwardMigration } from './forward-migration';

export class DisputeFollowUps1797700000018 extends ForwardMigration {
  protected readonly statements = `
    -- What may still change once a dispute is posted.
    CREATE TABLE dispute_follow_up (
      dispute_id uuid PRIMARY KEY REFERENCES dispute ON DELETE CASCADE,
      -- The supplier's own name for the case.
      reference  text,
      due_on     date,
      -- Who set that date, and whether its notice has gone.
      user_id    uuid REFERENCES app_user,
      reminded   boolean NOT NULL DEFAULT false,
      -- The relay's outbox: a new value for each change that the workflow has yet to hear of.
      nudge      uuid
    );
    CREATE INDEX ON dispute_follow_up (nudge) WHERE nudge IS NOT NULL;
    CREATE TRIGGER announce AFTER INSERT OR UPDATE OF nudge ON dispute_follow_up
      FOR EACH ROW WHEN (NEW.nudge IS NOT NULL)
      EXECUTE FUNCTION announce('workflow_nudged', 'dispute_id');

    -- The follow-ups whose notice is still to be sent.
    CREATE VIEW awaited_follow_up AS
      SELECT f.dispute_id, f.due_on, f.user_id
      FROM dispute_follow_up f JOIN dispute_balance d ON d.id = f.dispute_id
      WHERE f.due_on IS NOT NULL AND NOT f.reminded AND d.status IN ('pending', 'open');

    ALTER TABLE notice ADD dispute_id uuid REFERENCES dispute ON DELETE SET NULL;
    CREATE INDEX ON notice (dispute_id) WHERE dispute_id IS NOT NULL;
  `;
}

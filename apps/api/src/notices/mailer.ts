import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Database, query, sql } from '@preprocessor/database';
import { type MailOptions, refusalOfLetter, sendMail } from '@preprocessor/mail';
import { ApiOptions } from '../api-options';
import { Repeating } from '../relay/repeating';

interface Letter {
  id: string;
  email: string;
  text: string;
  /** Null for a notice about the user's account. */
  batchId: string | null;
  disputeId: string | null;
  exportNumber: number | null;
}

function pageOf({ batchId, disputeId, exportNumber }: Letter): string {
  if (exportNumber !== null) return '/month-end/exports';
  if (disputeId !== null) return `/disputes/${disputeId}`;
  return batchId === null ? '/tokens' : `/batches/${batchId}`;
}

const LOOK_EVERY_MS = 2000;
const SUBJECT_LENGTH = 150;

/** Mails notices from the table that they were committed to, trying for a day unless refused for good. */
@Injectable()
export class Mailer implements OnModuleDestroy {
  private sending?: Repeating;
  private stopping = false;

  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  /** Links lead to the API's own address, unless it has a public one. */
  start(ownUrl: string): void {
    const { mail, publicUrl, logger } = this.options;
    if (!mail) return;

    this.sending = new Repeating(
      () => this.sendDue(mail, publicUrl ?? ownUrl),
      { afterSuccessMs: LOOK_EVERY_MS, afterFailureMs: LOOK_EVERY_MS },
      (err) => logger.warn({ err }, 'A notice could not be mailed, and will be tried again'),
    );
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await this.sending?.stop();
  }

  private async sendDue(mail: MailOptions, publicUrl: string) {
    while (!this.stopping) {
      const letter = await this.takeNext();
      if (!letter) return;

      const { id, email, text } = letter;
      const subject = text.replace(/\s+/g, ' ').slice(0, SUBJECT_LENGTH);
      const page = pageOf(letter);

      await sendMail(mail, { to: email, subject, text: `${text}\n\n${publicUrl}${page}\n` }).then(
        () => this.finish(id),
        (error: unknown) => this.noteFailure(letter, error),
      );
    }
  }

  /** Throws only if the fault is the server's, so that one letter never holds up the next. */
  private async noteFailure({ id, email: to }: Letter, err: unknown) {
    const { logger } = this.options;
    const refusal = refusalOfLetter(err);

    if (refusal === 'permanent') {
      await this.finish(id);
      logger.warn({ err, to }, 'The mail server refused a notice for good, so it is not mailed');
      return;
    }

    // A letter that a server turned down at once need not wait out the whole of its lease.
    await query(
      this.db,
      sql`UPDATE notice SET mail_at = now() + make_interval(secs => 4 ^ least(mail_attempts, 6)) WHERE id = ${id}`,
    );
    if (refusal === undefined) throw err;
    logger.warn({ err, to }, 'The mail server put a notice off, and it will be tried again');
  }

  private async finish(id: string) {
    await query(this.db, sql`UPDATE notice SET mail_at = NULL WHERE id = ${id}`);
  }

  /** Taking a letter puts it off for a while, so that no other API process sends it meanwhile. */
  private async takeNext(): Promise<Letter | undefined> {
    const [letter] = await query<Letter>(
      this.db,
      sql`UPDATE notice SET mail_at = now() + interval '2 minutes', mail_attempts = mail_attempts + 1
          FROM app_user u
          WHERE u.id = user_id AND notice.id = (
            SELECT n.id FROM notice n JOIN app_user ON app_user.id = n.user_id
            WHERE mail_at <= now() AND at > now() - interval '1 day' AND active
              AND coalesce(mail_to, email) IS NOT NULL
            ORDER BY mail_at LIMIT 1 FOR UPDATE OF n SKIP LOCKED)
          RETURNING notice.id, coalesce(mail_to, u.email) AS email, text,
                    batch_id AS "batchId", dispute_id AS "disputeId", export_number AS "exportNumber"`,
    );
    return letter;
  }
}

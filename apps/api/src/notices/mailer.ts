import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Database, query, sql } from '@preprocessor/database';
import { createTransport, type Transporter } from 'nodemailer';
import { ApiOptions } from '../api-options';
import { Repeating } from '../relay/repeating';

interface Letter {
  id: string;
  email: string;
  text: string;
  /** Null for a notice about the user's account. */
  batchId: string | null;
}

const LOOK_EVERY_MS = 2000;
const SMTP_PATIENCE_MS = 15_000;
const SUBJECT_LENGTH = 150;

/** Mails notices from the table that they were committed to, and tries again for a day. */
@Injectable()
export class Mailer implements OnModuleDestroy {
  private sending?: Repeating;

  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  /** Links lead to the API's own address, unless it has a public one. */
  start(ownUrl: string): void {
    const { mail, publicUrl, logger } = this.options;
    if (!mail) return;

    const transport = createTransport({
      url: mail.smtpUrl,
      connectionTimeout: SMTP_PATIENCE_MS,
      greetingTimeout: SMTP_PATIENCE_MS,
      socketTimeout: SMTP_PATIENCE_MS,
    });
    this.sending = new Repeating(
      () => this.sendDue(transport, mail.from, publicUrl ?? ownUrl),
      { afterSuccessMs: LOOK_EVERY_MS, afterFailureMs: LOOK_EVERY_MS },
      (err) => logger.warn({ err }, 'A notice could not be mailed, and will be tried again'),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await this.sending?.stop();
  }

  private async sendDue(transport: Transporter, from: string, publicUrl: string) {
    for (let letter = await this.takeNext(); letter; letter = await this.takeNext()) {
      const { id, email, text, batchId } = letter;

      try {
        const subject = text.replace(/\s+/g, ' ').slice(0, SUBJECT_LENGTH);
        const page = batchId === null ? '/tokens' : `/batches/${batchId}`;
        await transport.sendMail({
          from,
          to: email,
          subject,
          text: `${text}\n\n${publicUrl}${page}\n`,
        });
      } catch (error) {
        // A letter that a server turned down at once need not wait out the whole of its lease.
        await query(
          this.db,
          sql`UPDATE notice SET mail_at = now() + make_interval(secs => 4 ^ least(mail_attempts, 6)) WHERE id = ${id}`,
        );
        throw error;
      }
      await query(this.db, sql`UPDATE notice SET mail_at = NULL WHERE id = ${id}`);
    }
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
          RETURNING notice.id, coalesce(mail_to, u.email) AS email, text, batch_id AS "batchId"`,
    );
    return letter;
  }
}

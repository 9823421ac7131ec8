import { createTransport } from 'nodemailer';
import { z } from 'zod';
import type { ApiOptions } from '../api-options';

export type MailOptions = NonNullable<ApiOptions['mail']>;

const STEP_PATIENCE_MS = 15_000;
/** Ends a server that trickles. It is shorter than the time for which the mailer holds a letter. */
const LETTER_PATIENCE_MS = 60_000;
const SIGN_IN_WANTED = 530;

const letterRefusal = z.object({ command: z.enum(['RCPT TO', 'DATA']), responseCode: z.number() });
const tlsFailure = z.object({ code: z.literal('ETLS') });

export async function sendMail(
  { smtpUrl, from, requireTls }: MailOptions,
  letter: { to: string; subject: string; text: string },
  { stepMs = STEP_PATIENCE_MS, letterMs = LETTER_PATIENCE_MS } = {},
): Promise<void> {
  const transport = createTransport({
    url: smtpUrl,
    requireTLS: requireTls,
    connectionTimeout: stepMs,
    greetingTimeout: stepMs,
    socketTimeout: stepMs,
  });

  try {
    await transport.sendMail({ from, ...letter, signal: AbortSignal.timeout(letterMs) });
  } catch (cause) {
    if (!requireTls || !tlsFailure.safeParse(cause).success) throw cause;

    throw new Error(
      'TLS could not be started with the mail server, so its password was not sent. ' +
        'Use a port that has TLS, or set SMTP_ALLOW_PASSWORD_WITHOUT_TLS=true.',
      { cause },
    );
  } finally {
    transport.close();
  }
}

/**
 * How the server refused this one letter. Undefined for a fault that every letter would meet, such
 * as a wrong password or sender: the operator can mend that, so no letter is given up for it.
 */
export function refusalOfLetter(error: unknown): 'permanent' | 'temporary' | undefined {
  const code = letterRefusal.safeParse(error).data?.responseCode;
  if (code === undefined || code === SIGN_IN_WANTED) return undefined;

  return code >= 500 ? 'permanent' : 'temporary';
}

import { Readable } from 'node:stream';
import { createTransport } from 'nodemailer';
import { z } from 'zod';

export interface MailOptions {
  smtpUrl: string;
  from: string;
  requireTls: boolean;
}

interface Letter {
  to: string | string[];
  subject: string;
  text: string;
  attachments?: { filename: string; content: Buffer }[];
}

/** After any other failure, it is certain that the server has not taken the letter. */
export class MayHaveGone extends Error {}

const STEP_PATIENCE_MS = 15_000;
/** Ends a server that trickles. It is shorter than the time for which the mailer holds a letter. */
const LETTER_PATIENCE_MS = 60_000;
const SIGN_IN_WANTED = 530;

const letterRefusal = z.object({ command: z.enum(['RCPT TO', 'DATA']), responseCode: z.number() });
const tlsFailure = z.object({ code: z.literal('ETLS') });
const serverAnswer = z.object({ responseCode: z.number() });
const refusedAddresses = z
  .array(z.object({ recipient: z.string(), response: z.string() }))
  .default([]);

/** Gives the addresses that the server refused, where it took the letter for the others. */
export async function sendMail(
  { smtpUrl, from, requireTls }: MailOptions,
  letter: Letter,
  { stepMs = STEP_PATIENCE_MS, letterMs = LETTER_PATIENCE_MS } = {},
): Promise<{ address: string; answer: string }[]> {
  const transport = createTransport({
    url: smtpUrl,
    requireTLS: requireTls,
    connectionTimeout: stepMs,
    greetingTimeout: stepMs,
    socketTimeout: stepMs,
  });

  // The content is read only once the server has asked for it, and cannot go until it has all been.
  const content = { given: false };
  async function* watched(stream: Readable) {
    yield* stream;
    content.given = true;
  }
  transport.use('stream', ({ message }, done) => {
    message.processFunc((stream) => Readable.from(watched(stream), { objectMode: false }));
    done();
  });

  try {
    const { rejectedErrors } = await transport.sendMail({
      from,
      ...letter,
      signal: AbortSignal.timeout(letterMs),
    });
    return refusedAddresses
      .parse(rejectedErrors)
      .map(({ recipient, response }) => ({ address: recipient, answer: response }));
  } catch (cause) {
    if (content.given && !serverAnswer.safeParse(cause).success)
      throw new MayHaveGone(
        'The mail server was given the letter, and did not say whether it took it.',
        { cause },
      );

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

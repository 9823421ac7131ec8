import { z } from 'zod';
import { isLoopback } from './embedded/ports';

export const mailSettings = {
  SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: 'must look like smtp://user:password@host:587' })
    .optional(),
  SMTP_FROM: z.string().default('Pre-Processor <preprocessor@localhost>'),
  SMTP_ALLOW_PASSWORD_WITHOUT_TLS: z.stringbool('must be true or false').optional(),
};

export function mailOptions(settings: z.output<z.ZodObject<typeof mailSettings>>) {
  const { SMTP_URL: smtpUrl, SMTP_FROM: from } = settings;
  if (smtpUrl === undefined) return undefined;

  const url = new URL(smtpUrl);
  const signsIn = url.username !== '' || url.password !== '';
  const requireTls = signsIn && !isLoopback(url) && !settings.SMTP_ALLOW_PASSWORD_WITHOUT_TLS;

  return { smtpUrl, from, requireTls };
}

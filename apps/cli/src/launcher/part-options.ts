import { resolve } from 'node:path';

import { pino } from 'pino';

import { requireSetting, type Settings } from '../settings';

/** What the API and the worker are both given. */
export function partOptions(settings: Settings) {
  const fileDropRoot = settings.PREPROCESSOR_FILE_DROP_ROOT;

  return {
    databaseUrl: requireSetting(settings, 'DATABASE_URL'),
    temporal: {
      address: requireSetting(settings, 'TEMPORAL_ADDRESS'),
      namespace: settings.TEMPORAL_NAMESPACE,
      taskQueue: settings.TEMPORAL_TASK_QUEUE,
    },
    secretKey: settings.PREPROCESSOR_SECRET_KEY,
    fileDropRoot: fileDropRoot === undefined ? undefined : resolve(fileDropRoot),
    mail: mailOptions(settings),
    logger: pino({ level: settings.LOG_LEVEL ?? 'info' }, process.stdout),
  };
}

function mailOptions({ SMTP_URL, SMTP_FROM, PREPROCESSOR_PUBLIC_URL }: Settings) {
  if (SMTP_URL === undefined) return undefined;
  return {
    smtpUrl: SMTP_URL,
    from: SMTP_FROM,
    publicUrl: PREPROCESSOR_PUBLIC_URL?.replace(/\/$/, ''),
  };
}

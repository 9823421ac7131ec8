import { resolve } from 'node:path';
import { pino } from 'pino';
import { Registry } from 'prom-client';
import { mailOptions } from '../mail-settings';
import { requireSetting, type Settings } from '../settings';
import { singleSignOnOptions } from '../single-sign-on-settings';
import { temporalSecurity } from '../temporal-security-settings';

/** What the API and the worker are both given. */
export function partOptions(settings: Settings) {
  const { PREPROCESSOR_FILE_DROP_ROOT: fileDropRoot } = settings;

  return {
    databaseUrl: requireSetting(settings, 'DATABASE_URL'),
    temporal: {
      address: requireSetting(settings, 'TEMPORAL_ADDRESS'),
      namespace: settings.TEMPORAL_NAMESPACE,
      taskQueue: settings.TEMPORAL_TASK_QUEUE,
      ...temporalSecurity(settings),
    },
    secretKey: settings.PREPROCESSOR_SECRET_KEY,
    fileDropRoot: fileDropRoot === undefined ? undefined : resolve(fileDropRoot),
    publicUrl: settings.PREPROCESSOR_PUBLIC_URL?.replace(/\/$/, ''),
    trustedProxies: settings.PREPROCESSOR_TRUSTED_PROXIES,
    stallSeconds: settings.PREPROCESSOR_STALL_SECONDS,
    checkAnswers: settings.PREPROCESSOR_CHECK_ANSWERS,
    mail: mailOptions(settings),
    singleSignOn: singleSignOnOptions(settings),
    logger: pino({ level: settings.LOG_LEVEL ?? 'info' }, process.stdout),
    metrics: new Registry(),
  };
}

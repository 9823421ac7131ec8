import { z } from 'zod';
import { mailSettings } from './mail-settings';
import { singleSignOnOptions, singleSignOnSettings } from './single-sign-on-settings';
import { temporalSecurity, temporalSecuritySettings } from './temporal-security-settings';

const PORT_WANTED = 'must be a port number from 0 to 65535';

const port = z
  .string()
  .regex(/^\d{1,5}$/, PORT_WANTED)
  .transform(Number)
  .refine((value) => value <= 65535, PORT_WANTED);

const PROXIES_WANTED =
  'must be a number of proxies, or their addresses and subnets, like 10.0.0.0/24,::1';
const subnet = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

const isProxy = (text: string) => subnet.safeParse(text).success && !text.endsWith('/0');

const proxies = z
  .string()
  .transform((text) => (/^\d$/.test(text) ? Number(text) : text.split(',').map((it) => it.trim())))
  .refine((given) => typeof given === 'number' || given.every(isProxy), PROXIES_WANTED);

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

const environment = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .optional(),
  TEMPORAL_ADDRESS: z
    .string()
    .regex(/^(\[[\da-f:]+\]|[\w.-]+)(:\d{1,5})?$/i, 'must be a host and port, like temporal:7233')
    .optional(),
  TEMPORAL_NAMESPACE: z.string().default('default'),
  TEMPORAL_TASK_QUEUE: z.string().default('preprocessor'),
  ...temporalSecuritySettings,
  TEMPORAL_CLI_PATH: z.string().optional(),
  TEMPORAL_CLI_RELEASE_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http or https address' })
    .optional(),
  PREPROCESSOR_ADMIN_PASSWORD: z.string().optional(),
  PREPROCESSOR_SECRET_KEY: z.string().min(16, 'must have at least 16 characters').optional(),
  PREPROCESSOR_FILE_DROP_ROOT: z.string().optional(),
  PREPROCESSOR_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http or https address' })
    .optional(),
  PREPROCESSOR_TRUSTED_PROXIES: proxies.optional(),
  PREPROCESSOR_METRICS_PORT: port.optional(),
  PREPROCESSOR_STALL_SECONDS: z
    .string()
    .regex(/^[1-9]\d{0,5}$/, 'must be a whole number of seconds')
    .transform(Number)
    .default(600),
  PREPROCESSOR_CHECK_ANSWERS: z.stringbool('must be true or false').optional(),
  ...mailSettings,
  ...singleSignOnSettings,
  HOST: z.string().default('127.0.0.1'),
  PORT: port.default(4300),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).optional(),
});

export type Settings = z.infer<typeof environment>;

/** Reads the settings. A message never repeats a value, which may hold a password. */
export function readSettings(variables: NodeJS.ProcessEnv = process.env): Settings {
  // Compose and .env files give an empty string for a variable that is not set.
  const given = Object.entries(variables).filter(([, value]) => value !== '');

  const result = environment.safeParse(Object.fromEntries(given));
  if (!result.success) {
    const faults = result.error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`);
    throw new Error(faults.join('\n'));
  }

  // These refuse settings that do not fit together, which must be known before anything starts.
  singleSignOnOptions(result.data);
  temporalSecurity(result.data);

  return result.data;
}

export function requireSetting(
  settings: Settings,
  name: 'DATABASE_URL' | 'TEMPORAL_ADDRESS',
): string {
  const value = settings[name];
  if (value === undefined) {
    throw new Error(`${name} must be set. Only "preprocessor start" embeds its own servers.`);
  }

  return value;
}

export function readPortOption(flag: string, text: string | undefined): number | undefined {
  const result = port.optional().safeParse(text);
  if (!result.success) throw new Error(`${flag} ${PORT_WANTED}, not "${text ?? ''}".`);

  return result.data;
}

import { z } from 'zod';
import { FORMAT_FIELDS } from '../format-mapping';
import { inspectionSchema } from '../reading';
import { instantSchema, periodSchema, textSchema } from '../values';

const server = (port: number) => ({
  host: textSchema(253).regex(/^[\w.:-]+$/, 'Expected a host name or an address.'),
  port: z.int().min(1).max(65_535).default(port),
  user: textSchema(200),
});

/** Roomy enough for a cloud's bundle of all its regions. */
const certificatesSchema = textSchema(300_000)
  .regex(
    /-----BEGIN CERTIFICATE-----[A-Za-z\d+/=\s]+-----END CERTIFICATE-----/,
    'Expected a certificate in PEM form, from -----BEGIN CERTIFICATE----- to its END line.',
  )
  .refine(
    (text) => !text.includes('PRIVATE KEY'),
    'This holds a private key. Give only the certificate.',
  );

const database = {
  database: textSchema(200),
  /** `verify` checks the server's certificate, and `encrypt` does not. */
  tls: z.enum(['verify', 'encrypt', 'off']).default('verify'),
  /** The authorities that `verify` trusts, in place of the public ones. */
  caCertificate: certificatesSchema.optional(),
  /** One SELECT. `$1` and `$2` are the period's first and last day. */
  query: textSchema(20_000),
  timeLimitSeconds: z.int().min(1).max(3600).default(300),
  /** The query's column for each field. A field left out takes the column of its own name. */
  columns: z.partialRecord(z.enum(FORMAT_FIELDS), textSchema(200)).default({}),
};

const postgresSourceSchema = z.strictObject({
  kind: z.literal('postgres'),
  ...server(5432),
  ...database,
});

/** MySQL or MariaDB. */
const mysqlSourceSchema = z.strictObject({
  kind: z.literal('mysql'),
  ...server(3306),
  ...database,
});

export type DatabaseSource = z.output<typeof postgresSourceSchema | typeof mysqlSourceSchema>;

const drop = {
  folder: z.string().trim().max(1000).default(''),
  /** `*` and `?` match as usual. `{YYYY}`, `{YY}`, `{MM}` and `{MMM}` stand for the period. */
  pattern: textSchema(200).regex(
    /^([^/\\{}]|\{(YYYY|YY|MM|MMM)\})+$/,
    'Expected a file name, in which {YYYY}, {YY}, {MM} and {MMM} may stand for the period.',
  ),
  /** A file that changed more recently than this is taken to be still being written. */
  settleSeconds: z.int().min(0).max(86_400).default(60),
  lookEverySeconds: z.int().min(1).max(86_400).default(300),
  /** Counted from the start of the batch. After this, a file that has not come is reported. */
  dueAfterHours: z.number().min(0).max(2000).default(48),
};

export const folderSourceSchema = z.strictObject({ kind: z.literal('folder'), ...drop });
export type FolderSource = z.output<typeof folderSourceSchema>;

export const sftpSourceSchema = z.strictObject({
  kind: z.literal('sftp'),
  ...server(22),
  /** Until it is pinned nothing is sent to the server, and a test says which key it offers. */
  hostKey: z
    .string()
    .regex(/^SHA256:[A-Za-z\d+/]{43}$/, 'Expected a fingerprint that starts with SHA256:.')
    .nullable()
    .default(null),
  ...drop,
});
export type SftpSource = z.output<typeof sftpSourceSchema>;

export type FileDropSource = FolderSource | SftpSource;

export const sourceSchema = z.discriminatedUnion('kind', [
  postgresSourceSchema,
  folderSourceSchema,
  sftpSourceSchema,
  mysqlSourceSchema,
]);
export type Source = z.output<typeof sourceSchema>;

/** The input that each kind of source is for. A new kind does not compile until it is named here. */
export const INPUT_OF_SOURCE = {
  postgres: 'automatic-database',
  mysql: 'automatic-database',
  folder: 'automatic-file',
  sftp: 'automatic-file',
} as const satisfies Record<DatabaseSource['kind'], 'automatic-database'> &
  Record<FileDropSource['kind'], 'automatic-file'>;

export const isFileDrop = (source: Source): source is FileDropSource =>
  INPUT_OF_SOURCE[source.kind] === 'automatic-file';

export const scheduleSchema = z.strictObject({
  /** In a month with fewer days, its last. */
  day: z.int().min(1).max(31),
  /** In the organisation's time zone. */
  time: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Expected a time as HH:MM.'),
  /** The month that a run bills: the one just ended, or the one that it falls in. */
  month: z.enum(['previous', 'current']).default('previous'),
  paused: z.boolean().default(false),
});
export type Schedule = z.output<typeof scheduleSchema>;

export const scheduledRunSchema = z.object({ at: instantSchema, period: periodSchema });
export type ScheduledRun = z.output<typeof scheduledRunSchema>;

export const sourceTestRequestSchema = z.object({ period: periodSchema });

/** What a pull for the period would find. Nothing is stored. */
export const sourceTestSchema = z.object({
  failure: z.string().nullable(),
  /** The key that an SFTP server offered, where it is not the one pinned. */
  offeredHostKey: z.string().nullable(),
  /** A query's column names. */
  headings: z.array(z.string()),
  files: z.array(z.object({ name: z.string(), size: z.number(), ready: z.boolean() })),
  /** Of a query's first 1,000 rows, or the first file that is ready. It lists 20 lines. */
  inspection: inspectionSchema.nullable(),
});
export type SourceTest = z.output<typeof sourceTestSchema>;

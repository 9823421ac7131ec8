import { FormGroup, FormRecord } from '@angular/forms';
import {
  type DatabaseSource,
  FORMAT_FIELDS,
  type InputKind,
  type Source,
  sourceSchema,
} from '@preprocessor/contracts';
import { blank, preset, type Values } from '../../../shared/controls/form-values';

const [{ shape: DATABASE }, { shape: DROP }] = sourceSchema.options;

export const SOURCE_LABELS: Record<Source['kind'], string> = {
  postgres: 'A PostgreSQL database',
  mysql: 'A MySQL or MariaDB database',
  folder: 'A folder',
  sftp: 'An SFTP server',
};

export function sourceKindsFor(input: InputKind): Source['kind'][] {
  if (input === 'automatic-database') return ['postgres', 'mysql'];
  return input === 'automatic-file' ? ['folder', 'sftp'] : [];
}

/** It has the boxes of every kind, so that trying another kind loses nothing. */
export const sourceForm = () =>
  new FormGroup({
    kind: preset<Source['kind'] | null>(null),

    host: blank(),
    port: preset<number | null>(null),
    user: blank(),
    hostKey: blank(),

    database: blank(),
    tls: preset<DatabaseSource['tls']>(DATABASE.tls.parse(undefined)),
    caCertificate: blank(),
    query: blank(),
    timeLimitSeconds: preset(DATABASE.timeLimitSeconds.parse(undefined)),
    columns: new FormRecord(Object.fromEntries(FORMAT_FIELDS.map((field) => [field, blank()]))),

    folder: preset(''),
    pattern: preset(''),
    settleSeconds: preset(DROP.settleSeconds.parse(undefined)),
    lookEverySeconds: preset(DROP.lookEverySeconds.parse(undefined)),
    dueAfterHours: preset(DROP.dueAfterHours.parse(undefined)),
  });

export type SourceForm = ReturnType<typeof sourceForm>;
type TypedSource = ReturnType<SourceForm['getRawValue']>;

/** The settings that the chosen kind has. An empty box is left out, and takes its default. */
export function sourceOf(typed: TypedSource): Partial<TypedSource> | null;
export function sourceOf(typed: TypedSource): Values | null {
  const schema = sourceSchema.options.find(({ shape }) => shape.kind.value === typed.kind);
  if (!schema) return null;

  const settings = Object.entries(filledIn({ ...typed, columns: filledIn(typed.columns) }));
  return Object.fromEntries(settings.filter(([name]) => name in schema.shape));
}

const filledIn = (values: Values): Values =>
  Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => {
      const given = typeof value === 'string' ? value.trim() : value;
      return given === null || given === '' ? [] : [[name, given]];
    }),
  );

import {
  dateSchema,
  decimalSchema,
  EXCHANGE_RATE,
  type FieldChange,
  type FieldDefinition,
  positiveSchema,
} from '@preprocessor/contracts';
import type { BatchRow, Transaction } from '@preprocessor/database';
import { z } from 'zod';
import { changesBetween } from '../audit/changes-between';
import { batchTypeOf } from '../batch/batch-type-of';
import { fieldsToKey } from '../batch/fields-to-key';
import { loadOrganisation } from '../organisation';
import { invalidField } from '../refusal';

export async function keyFields(
  tx: Transaction,
  batch: BatchRow,
  keyed: Record<string, string | null>,
): Promise<FieldChange[]> {
  const { currency } = await loadOrganisation(tx);
  const definitions = fieldsToKey(await batchTypeOf(tx, batch), batch.control.currency, currency);
  const values = new Map(Object.entries(batch.fields));
  const describe = () =>
    Object.fromEntries(definitions.map((it) => [it.label, values.get(it.key)]));
  const before = describe();

  for (const [key, value] of Object.entries(keyed)) {
    if (value === null || value === '') values.delete(key);
    else values.set(key, checked(definitions, key, value));
  }

  batch.fields = Object.fromEntries(values);
  return changesBetween(before, describe());
}

function checked(definitions: FieldDefinition[], key: string, value: string): string {
  const definition = definitions.find((candidate) => candidate.key === key);
  if (!definition) throw invalidField(`fields.${key}`, `This batch has no field called ${key}.`);

  const [issue] = schemaFor(definition).safeParse(value).error?.issues ?? [];
  if (issue)
    throw invalidField(`fields.${key}`, `${definition.label} is "${value}". ${issue.message}`);
  return value;
}

function schemaFor({ key, type, choices }: FieldDefinition): z.ZodType {
  if (key === EXCHANGE_RATE) return positiveSchema;

  return {
    text: z.string(),
    decimal: decimalSchema,
    date: dateSchema,
    choice: z.enum(choices, `Expected one of: ${choices.join(', ')}.`),
  }[type];
}

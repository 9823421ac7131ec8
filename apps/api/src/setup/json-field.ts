import { invalidField, parse } from '@preprocessor/billing';
import { z } from 'zod';
import { requireStorable } from '../http/json-body.interceptor';

/** The JSON in one of an upload's text fields, if it was sent. */
export function jsonField<Value>(
  fields: Map<string, string>,
  name: string,
  schema: z.ZodType<Value>,
): Value | undefined {
  const text = fields.get(name);
  if (text === undefined) return undefined;

  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw invalidField(name, `The ${name} is not valid JSON.`);
  }

  requireStorable({ [name]: value });
  return parse(z.record(z.string(), schema), { [name]: value })[name];
}

import * as contracts from '@preprocessor/contracts';
import { z } from 'zod';

type Side = 'input' | 'output';
type JsonSchema = z.core.JSONSchema.BaseSchema;

const OPTIONS = { target: 'openapi-3.0', unrepresentable: 'any' } as const;
const COMPONENTS = '#/components/schemas/';

/** `Problem` is the body of an error, as RFC 9457 calls it. */
const RENAMED: Record<string, string> = { ProblemDetails: 'Problem', Problem: 'BatchProblem' };

export const inlineSchemaOf = (schema: z.ZodType): JsonSchema =>
  z.toJSONSchema(schema, { ...OPTIONS, io: 'input' });

/** `batchSchema` is `Batch` in an answer. In a request, where defaults may be left out, it is `BatchInput`. */
function nameOf(exported: string, side: Side): string {
  const name = exported.replace(/Schema$/, '').replace(/^./, (first) => first.toUpperCase());
  return side === 'input' ? name.replace(/(Input)?$/, 'Input') : (RENAMED[name] ?? name);
}

/** Describes some schemas, with a reference wherever they use an object that the contracts export. */
export function describeSchemas(schemas: z.ZodType[], side: Side) {
  const registry = z.registry<{ id: string }>();
  const exported = new Set<string>();

  for (const [id, value] of Object.entries(contracts)) {
    if (!(value instanceof z.ZodObject || value instanceof z.ZodUnion)) continue;
    registry.add(value, { id });
    exported.add(id);
  }
  for (const [at, schema] of schemas.entries())
    if (!registry.has(schema)) registry.add(schema, { id: String(at) });

  const described = z.toJSONSchema(registry, { ...OPTIONS, io: side }).schemas;
  const components: Record<string, object> = {};

  /** Gives a schema's description, and keeps each named one that it leads to. */
  function use(id: string): object {
    const { $id, ...schema } = described[id] ?? {};
    const linked = withLinks(schema);
    if (!exported.has(id)) return linked;

    components[nameOf(id, side)] = linked;
    return { $ref: COMPONENTS + nameOf(id, side) };
  }

  function withLinks(node: object): Record<string, unknown> {
    const link = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(link);
      return typeof value === 'object' && value !== null ? withLinks(value) : value;
    };
    const own = Object.entries(node).filter(([key]) => key !== '$ref');

    return {
      ...('$ref' in node && use(String(node.$ref))),
      ...Object.fromEntries(own.map(([key, value]) => [key, link(value)])),
    };
  }

  return { components, of: (schema: z.ZodType) => use(registry.get(schema)?.id ?? '') };
}

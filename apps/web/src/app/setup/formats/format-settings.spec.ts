import { formatDefinitionSchema } from '@preprocessor/contracts';
import { z } from 'zod';
import { appliesTo, ROW_MARKS, SETTINGS } from './format-settings';

const WITH_OWN_EDITOR = [
  'kind',
  'columns',
  'derivedColumns',
  'derivedFields',
  'parts',
  'where',
  ...ROW_MARKS.map(({ path }) => path),
  'invoice',
  'optionalColumns',
  'chargeTypeRules',
  'timeOfUse',
  'demand',
  'holidays',
  'serviceFrom',
  'chargeTypeFrom',
];

const pathsIn = (schema: z.ZodObject, prefix = ''): string[] =>
  Object.entries(schema.shape).flatMap(([name, part]) => {
    if (WITH_OWN_EDITOR.includes(name)) return [];

    const inner = part instanceof z.ZodOptional ? part.unwrap() : part;
    return inner instanceof z.ZodObject ? pathsIn(inner, `${name}.`) : prefix + name;
  });

test.each(
  formatDefinitionSchema.options.map((schema) => ({ kind: schema.shape.kind.value, schema })),
)(
  'the designer has a box for every setting of a $kind format, and for no other',
  ({ kind, schema }) => {
    const offered = SETTINGS.filter((setting) =>
      appliesTo(setting, { kind, amountsIncludeTax: true }),
    );

    expect(new Set(offered.map(({ path }) => path))).toEqual(new Set(pathsIn(schema)));
  },
);

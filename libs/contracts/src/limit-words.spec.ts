import { z } from 'zod';
import {
  batchEditSchema,
  decimalSchema,
  formatDefinitionSchema,
  pageQuerySchema,
  revisionSchema,
} from '.';

const table = (settings) => ({ kind: 'table', columns: { service: 1, amount: 2 }, ...settings });

it.each([
  [
    z.array(z.int()).max(2000),
    Array(2003).fill(1),
    'Expected at most 2,000 items, but found 2,003. Remove 3.',
  ],
  [z.array(z.int()).min(1), [], 'Expected at least 1 item.'],
  [z.number().positive(), 0, 'Expected more than 0.'],
  [pageQuerySchema, { limit: '1001' }, 'Expected 1,000 or less.'],
  [revisionSchema, -1, 'Expected 0 or more.'],
  [
    batchEditSchema,
    { revision: 1, fields: { ['k'.repeat(65)]: '' } },
    'Expected at most 64 characters, but found 65. Shorten it.',
  ],
  [
    formatDefinitionSchema,
    table({ where: Array(21).fill({ column: 1, equals: 'A' }) }),
    'Expected at most 20 items, but found 21. Remove 1.',
  ],
  [
    decimalSchema,
    '1'.repeat(19),
    'Expected at most 18 digits before the point and 20 after it. Round it, or check the figure.',
  ],
])('names the limit that was passed (%#)', (schema: z.ZodType, input, message) => {
  expect(schema.safeParse(input).error?.issues.map((issue) => issue.message)).toEqual([message]);
});

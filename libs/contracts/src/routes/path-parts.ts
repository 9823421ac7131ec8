import { z } from 'zod';
import { lineIdSchema } from '../charges';
import { sheetKindSchema } from '../downloads';
import { codeSchema, idSchema, nameSchema, periodSchema, serialSchema } from '../values';
import type { Route } from './route';

/** What each `:part` of a path must be. A name means the same in every route. */
export const PATH_PARTS = {
  id: idSchema,
  attachmentId: idSchema,
  chargeId: idSchema,
  problemId: idSchema,
  disputeId: idSchema,
  creditId: idSchema,
  code: codeSchema,
  customer: codeSchema,
  batchType: codeSchema,
  period: periodSchema,
  fileId: serialSchema,
  number: serialSchema,
  lineId: lineIdSchema,
  name: nameSchema,
  extension: sheetKindSchema,
};

type PartName = keyof typeof PATH_PARTS;

/** The names of the parts in a route's key. */
export type PartsIn<Key> = {
  [Name in PartName]: Key extends `${string}:${Name}${'' | `${'/' | '.'}${string}`}` ? Name : never;
}[PartName];

export function pathSchemaOf({ key }: Route) {
  const parts = [...key.matchAll(/:(\w+)/g)].map(([, name]) => {
    const part = Object.entries(PATH_PARTS).find(([known]) => known === name);
    if (!part) throw new Error(`${key} has a part that is not in PATH_PARTS.`);
    return part;
  });
  return z.object(Object.fromEntries(parts));
}

import { z } from 'zod';
import { type PartsIn, PATH_PARTS } from './path-parts';
import type { Route } from './route';

// The types that a route gives to its handler and to its callers.

type Parsed<Of, Part extends keyof Route> =
  Of extends Record<Part, infer Schema> ? z.output<Schema> : undefined;

/** A request once it has been parsed. */
export interface Received<Of extends Route> {
  params: { [Name in PartsIn<Of['key']>]: z.output<(typeof PATH_PARTS)[Name]> };
  query: Parsed<Of, 'query'>;
  headers: Parsed<Of, 'headers'>;
  body: Parsed<Of, 'body'>;
}

export type AnswerOf<Of> = Parsed<Of, 'answer'>;

export type ParamsOf<Of extends Route> = Record<PartsIn<Of['key']>, string | number>;

/** A query is text on the wire. A caller gives the values that it stands for, or null for none. */
export type QueryOf<Of> = Of extends { query: infer Schema }
  ? { [Name in keyof z.input<Schema>]: z.output<Schema>[Name & keyof z.output<Schema>] | null }
  : never;

export type HeadersOf<Of> = Of extends { headers: infer Schema } ? z.input<Schema> : never;

export type BodyOf<Of> = Of extends { changes: infer Fields }
  ? Partial<z.input<Fields>> & { revision: number }
  : Of extends { body: infer Schema }
    ? z.input<Schema>
    : never;

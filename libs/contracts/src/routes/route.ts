import { z } from 'zod';
import type { Role } from '../people';

/** All that a route takes and gives. A route with neither `answer` nor `sends` answers 204. */
export interface RouteDetails {
  summary: string;
  roles: 'public' | readonly Role[];
  query?: z.ZodObject<Record<string, z.ZodType>>;
  headers?: z.ZodObject<Record<string, z.ZodType>>;
  /** A JSON body, which may be left out if its schema is optional. */
  body?: z.ZodType;
  /** The body may also hold any of this schema's fields, which are checked with the whole record. */
  changes?: z.ZodType;
  /** A multipart body, with one file. */
  upload?: { textFields: readonly string[] };
  /** A JSON answer. */
  answer?: z.ZodType;
  /** The media type of an answer that is not JSON. */
  sends?: string;
  status?: 201 | 302;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export interface Route extends RouteDetails {
  /** The method and the path below `/api`. Each `:part` of the path is one of `PATH_PARTS`. */
  key: `${(typeof METHODS)[number]} /${string}`;
}

export const route = <const Key extends Route['key'], const Details extends RouteDetails>(
  key: Key,
  details: Details,
) => ({ key, ...details });

export const A_FILE = 'application/octet-stream';

export const statusOf = ({ status, answer, sends }: Route): number =>
  status ?? ((answer ?? sends) ? 200 : 204);

export function methodAndPathOf({ key }: Route) {
  const [method, path = ''] = key.split(' ');
  return { method: z.enum(METHODS).parse(method), path };
}

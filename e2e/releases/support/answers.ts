import { hash } from 'node:crypto';
import Papa from 'papaparse';
import type { Client } from '../../api/support/client';

export interface Question {
  /** The username of whoever asks. */
  as: string;
  path: string;
  /** Set for a download that must keep every byte. */
  exact?: boolean;
}

export interface Answer {
  status: number;
  json?: unknown;
  csv?: string[][];
  sha256?: string;
}

export async function ask(client: Client, { path, exact }: Question): Promise<Answer> {
  const { status, body, bytes } = await client.send('GET', path);

  if (exact) return { status, sha256: hash('sha256', bytes) };
  if (typeof body !== 'string') return { status, json: body };
  return { status, csv: Papa.parse<string[]>(body, { delimiter: ',', skipEmptyLines: true }).data };
}

/** What a program that read the first answer would miss in the second, each as `field: what`. */
export function lostFromAnswer(then: Answer, now: Answer): string[] {
  // New columns may follow the old ones.
  const csv = now.csv?.map((row, index) => row.slice(0, then.csv?.[index]?.length));
  return lost(then, { ...now, csv }, []);
}

function lost(then, now, path: string[]): string[] {
  const fault = (what: string) => [`${path.join('.')}: ${what}`];

  if (!isNested(then) || !isNested(now) || Array.isArray(then) !== Array.isArray(now))
    return then === now ? [] : fault(`was ${show(then)}, is ${show(now)}`);
  if (Array.isArray(then) && then.length !== now.length)
    return fault(`had ${then.length} items, has ${now.length}`);

  return Object.keys(then).flatMap((key) => lost(then[key], now[key], [...path, key]));
}

const isNested = (value: unknown) => typeof value === 'object' && value !== null;
const show = (value: unknown) => JSON.stringify(value) ?? 'missing';

import { Client } from '../../api/support/client';

/** What a test needs to find its way into a release's database. */
export interface Keys {
  /** By username. Each has their API tokens by name, the oldest first. */
  people: Record<string, { password: string; tokens: Record<string, string> }>;
  /** Each batch's id, by its name in the story. */
  batches: Record<string, string>;
}

/** A script that holds one of a person's tokens: the one named, or else their oldest. */
export function bearing(url: string, { people }: Keys, username: string, name?: string) {
  const { tokens } = people[username];
  const token = tokens[name ?? Object.keys(tokens)[0]];
  return new Client(url, { Authorization: `Bearer ${token}` });
}

import { randomBytes, scryptSync } from 'node:crypto';

import { withClient } from './database';

/** The product's own cost takes a quarter of a second a sign-in. Each hash carries its own. */
const COST = { N: 16, r: 8, p: 1 };

function cheapHash(password: string): string {
  const salt = randomBytes(16).toString('base64url');
  const key = scryptSync(password, salt, 32, COST).toString('base64url');

  return ['scrypt', COST.N, COST.r, COST.p, salt, key].join('$');
}

export interface TestUser {
  username: string;
  name: string;
  password: string;
  roles: string[];
}

/** Stores a user as an admin's request would, but with a cheap hash and no audit event. */
export async function insertUser(databaseUrl: string, user: TestUser): Promise<void> {
  await withClient(databaseUrl, (client) =>
    client.query(
      `INSERT INTO app_user (username, name, roles, password_hash, password_set_at, password_given)
       VALUES ($1, $2, $3, $4, now(), true)`,
      [user.username, user.name, user.roles, cheapHash(user.password)],
    ),
  );
}

export async function rehashCheaply(databaseUrl: string, username: string, password: string) {
  await withClient(databaseUrl, (client) =>
    client.query('UPDATE app_user SET password_hash = $2 WHERE username = $1', [
      username,
      cheapHash(password),
    ]),
  );
}

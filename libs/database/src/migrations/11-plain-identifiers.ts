import type { QueryRunner } from 'typeorm';
import { json, query, sql } from '../sql';
import type { Database } from '../database';
import { ForwardMigration } from './forward-migration';

interface Named {
  id: string;
  text: string;
  supplier: string | null;
}

/** `plainText` as it was when this was written. A migration must not change along with the program. */
const plainText = (text: string) =>
  text
    .replace(/[\u00AD\u061C\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g, '')
    .replace(/[\uFF01-\uFF5E]/g, (character) => character.normalize('NFKC'))
    .replace(/[\u00A0\u2007\u2009\u202F]/g, ' ')
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(/(?<![^ -~])(?:\u200C|\u200D)+/g, '')
    .trim()
    .normalize('NFC');

/** Gives stored services the spelling that typed and read identifiers have, so that they match. */
export class PlainIdentifiers1797700000011 extends ForwardMigration {
  /** The rule is `plainText`, which SQL cannot apply. */
  protected readonly statements = '';

  override async up({ manager }: QueryRunner): Promise<void> {
    await cleanIdentifiers(manager);
    await cleanAliases(manager);
    await cleanNames(manager);
  }
}

const marked = (rows: Named[]) => rows.filter(({ text }) => plainText(text) !== text);

async function isTaken(db: Database, name: string, { id, supplier }: Named): Promise<boolean> {
  const holders = await query(
    db,
    sql`SELECT FROM service
        WHERE identifier = ${name} AND supplier IS NOT DISTINCT FROM ${supplier}
        UNION ALL
        SELECT FROM service_alias
        WHERE alias = ${name} AND supplier IS NOT DISTINCT FROM ${supplier} AND service_id <> ${id}`,
  );
  return holders.length > 0;
}

/** Where another service has the plain spelling, it keeps it, and this one is numbered. */
async function cleanIdentifiers(db: Database) {
  const services = await query<Named>(
    db,
    sql`SELECT id, identifier AS text, supplier FROM service WHERE identifier ~ '[^ -~]' ORDER BY 2`,
  );

  for (const service of marked(services)) {
    const { id, text, supplier } = service;
    const plain = plainText(text) || 'Unnamed';

    let name = plain;
    for (let copy = 2; await isTaken(db, name, service); copy++)
      name = `${plain.slice(0, 190)} (${copy})`;

    await query(db, sql`DELETE FROM service_alias WHERE service_id = ${id} AND alias = ${name}`);
    await query(
      db,
      sql`WITH renamed AS (
            UPDATE service SET identifier = ${name}, revision = revision + 1 WHERE id = ${id}
            RETURNING revision)
          INSERT INTO audit_event (subject_kind, subject_id, revision, action, summary, changes)
          SELECT 'service', ${id}::text, revision, 'changed',
                 ${`The upgrade took invisible marks out of the identifier ${name}`},
                 ${json([{ field: 'Identifier', before: text, after: name }])}
          FROM renamed`,
    );
    await query(
      db,
      sql`UPDATE batch_type SET default_service = ${name}
          WHERE default_service = ${text} AND supplier IS NOT DISTINCT FROM ${supplier}`,
    );
  }
}

/** An alias whose plain spelling already leads to a service is dropped. */
async function cleanAliases(db: Database) {
  const aliases = await query<Named>(
    db,
    sql`SELECT service_id AS id, alias AS text, supplier FROM service_alias
        WHERE alias ~ '[^ -~]' ORDER BY 2`,
  );

  for (const alias of marked(aliases)) {
    const { id, text, supplier } = alias;
    const plain = plainText(text);

    await query(db, sql`DELETE FROM service_alias WHERE service_id = ${id} AND alias = ${text}`);
    if (plain === '' || (await isTaken(db, plain, alias))) continue;

    await query(
      db,
      sql`INSERT INTO service_alias (alias, supplier, service_id)
          VALUES (${plain}, ${supplier}, ${id}) ON CONFLICT DO NOTHING`,
    );
  }
}

async function cleanNames(db: Database) {
  const services = await query<Named>(
    db,
    sql`SELECT id, name AS text, supplier FROM service WHERE name COLLATE "C" ~ '[^ -~]'`,
  );

  for (const { id, text } of marked(services)) {
    await query(
      db,
      sql`UPDATE service SET name = coalesce(nullif(${plainText(text)}, ''), identifier) WHERE id = ${id}`,
    );
  }
}

import type { MailedStatement, StatementMail } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { loadOrganisation } from '../organisation';
import { loadPeriods } from '../periods/periods';
import { DISPATCH_FIELDS } from '../dispatches/dispatches';

type Found = Omit<MailedStatement, 'state'> & { changed: boolean | null };

/** Each customer that has a statement for the period, with what has been mailed of it. */
export async function statementMailOf(
  db: Database,
  period: string,
  hasMailServer: boolean,
): Promise<StatementMail> {
  const { demo } = await loadOrganisation(db);
  const draft = !(await loadPeriods(db)).isClosed(period);

  // The ledger only grows, so a statement has changed exactly when its count of entries has.
  const found = await query<Found>(
    db,
    sql`SELECT c.code AS customer, c.name, c.contacts, coalesce(mailed.letters, '[]') AS letters,
               posted.entries <> mailed.entries AS changed
        FROM (SELECT customer, count(*) AS entries FROM ledger_entry
              WHERE period = ${period} GROUP BY customer) AS posted
        JOIN customer c ON c.code = posted.customer
        CROSS JOIN LATERAL (
          SELECT max(l.entries) AS entries, json_agg(letter ORDER BY sequence DESC) AS letters
          FROM statement_letter l JOIN dispatch USING (id),
               LATERAL (SELECT ${DISPATCH_FIELDS}, recipients, draft, rehearsal) AS letter
          WHERE l.period = ${period} AND l.customer = c.code) AS mailed
        ORDER BY lower(c.name), c.code`,
  );

  const withoutServer = demo ? 'rehearsal' : 'none';
  return {
    mail: hasMailServer ? 'server' : withoutServer,
    draft,
    statements: found.map(({ changed, ...statement }) => ({
      ...statement,
      state: stateOf({ changed, ...statement }, draft),
    })),
  };
}

function stateOf(
  { contacts, letters: [last], changed }: Found,
  isDraft: boolean,
): MailedStatement['state'] {
  if (!last) return contacts.length > 0 ? 'unsent' : 'no-contact';
  if (last.status !== 'sent') return last.status;
  if (changed) return 'changed';
  return last.draft && !isDraft ? 'draft-sent' : 'sent';
}

import { randomUUID } from 'node:crypto';
import type { MailedStatement, MailRequest, Person } from '@preprocessor/contracts';
import { type Database, inTransaction, json, lock, query, sql } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { recordEvents } from '../audit/record-event';
import { counted, listed } from '../phrases';
import { conflict, invalidField } from '../refusal';
import { queueDispatches } from '../dispatches/dispatches';
import { statementMailOf } from './statement-mail';

/** Queues the letters, and names their customers. A request that is repeated queues none. */
export function mailStatements(
  db: Database,
  actor: Person,
  period: string,
  request: MailRequest,
  hasMailServer: boolean,
): Promise<string[]> {
  return inTransaction(db, async (tx) => {
    await lock(tx, `letters ${period}`);

    const { mail, statements } = await statementMailOf(tx, period, hasMailServer);
    if (mail === 'none') {
      throw conflict(
        'no-mail-server',
        'No mail server is set up. The operator names one in SMTP_URL.',
      );
    }

    const chosen = choose(statements, request, period);
    if (chosen.length === 0) return [];

    const letters = chosen.map(({ customer, contacts, letters }) => ({
      id: randomUUID(),
      customer,
      sequence: letters.length + 1,
      recipients: contacts,
    }));
    await queueDispatches(
      tx,
      'letter',
      actor,
      letters.map(({ id }) => id),
    );
    await query(
      tx,
      sql`INSERT INTO statement_letter (id, customer, sequence, recipients, period, rehearsal)
          SELECT letter.*, ${period}, ${mail === 'rehearsal'}
          FROM jsonb_to_recordset(${json(letters)})
            AS letter (id uuid, customer text, sequence integer, recipients text[])`,
    );

    const names = listed(chosen.map(({ name }) => name));
    const summary = `Asked to mail ${counted(chosen.length, 'statement')} for ${periodName(period)}: ${names}`;
    await recordEvents(tx, actor, [
      { subjectKind: 'period', subjectId: period, revision: null, action: 'mailed', summary },
    ]);
    return chosen.map(({ customer }) => customer);
  });
}

function choose(statements: MailedStatement[], { statements: asked }: MailRequest, period: string) {
  if (!asked) return statements.filter(({ state }) => state === 'unsent');

  const byCustomer = new Map(statements.map((statement) => [statement.customer, statement]));
  const chosen = asked.flatMap(({ customer, lettersSeen }, index) => {
    const field = `statements.${index}.customer`;
    const statement = byCustomer.get(customer);

    if (!statement)
      throw invalidField(field, `${customer} has no statement for ${periodName(period)}.`);
    if (statement.contacts.length === 0)
      throw invalidField(
        field,
        `${statement.name} has no contact. An admin adds one under Set-up, Customers.`,
      );

    return statement.letters.length === lettersSeen && statement.state !== 'sending'
      ? statement
      : [];
  });
  return [...new Set(chosen)];
}

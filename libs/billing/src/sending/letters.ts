import {
  type Database,
  type FileContent,
  inSnapshot,
  inTransaction,
  openFile,
  query,
  queryOne,
  sql,
  storeFile,
  type Transaction,
  withSpool,
} from '@preprocessor/database';
import { writePdf } from '@preprocessor/formats';
import { periodName } from '@preprocessor/pricing';
import { recordEvents } from '../audit/record-event';
import { loadOrganisation } from '../organisation';
import { found } from '../refusal';
import { statementPrintout } from '../statements/statement-printout';
import { type Attempt, endUnsent, noteSent } from '../dispatches/dispatches';

interface LetterRow {
  period: string;
  customer: string;
  customerName: string;
  recipients: string[];
  rehearsal: boolean;
  sha256: string | null;
  fileName: string | null;
  draft: boolean | null;
  /** Whether the customer has had, or may have had, this period's statement before. */
  replaces: boolean;
}

async function findLetter(db: Database, id: string): Promise<LetterRow> {
  const [letter] = await query<LetterRow>(
    db,
    sql`SELECT period, customer, c.name AS "customerName", recipients, rehearsal, sha256,
               file_name AS "fileName", draft,
               EXISTS (SELECT FROM statement_letter earlier JOIN dispatch USING (id)
                       WHERE (earlier.period, earlier.customer) = (l.period, l.customer)
                         AND earlier.sequence < l.sequence AND status <> 'failed') AS replaces
        FROM statement_letter l JOIN customer c ON c.code = l.customer WHERE l.id = ${id}`,
  );
  return found(letter, 'letter');
}

/** Makes the letter's PDF once, and keeps it: every attempt and download has the same bytes. */
export async function printStatement(db: Database, id: string): Promise<void> {
  const { period, customer, sha256 } = await findLetter(db, id);
  if (sha256 !== null) return;

  await withSpool(async (spool) => {
    const { name, draft, entries } = await inSnapshot(db, async (tx) => {
      const printout = await statementPrintout(tx, period, customer);
      for await (const bytes of writePdf(printout)) await spool.append(bytes);

      const standing = await queryOne<{ draft: boolean; entries: number }>(
        tx,
        sql`SELECT NOT is_closed(${period}) AS draft, count(*)::int AS entries
            FROM ledger_entry WHERE period = ${period}::text AND customer = ${customer}`,
      );
      return { name: `${printout.name}.pdf`, ...standing };
    });

    await inTransaction(db, async (tx) => {
      const file = spool.content();
      await storeFile(tx, file);
      await query(
        tx,
        sql`UPDATE statement_letter
            SET sha256 = ${file.sha256}, file_name = ${name}, draft = ${draft}, entries = ${entries}
            WHERE id = ${id} AND sha256 IS NULL`,
      );
    });
  });
}

export async function pdfOfLetter(
  db: Database,
  id: string,
): Promise<{ name: string; file: FileContent }> {
  const { fileName, sha256 } = await findLetter(db, id);
  return { name: found(fileName, 'file'), file: await openFile(db, found(sha256, 'file')) };
}

export async function wordingOfLetter(db: Database, id: string) {
  const { period, customerName, recipients, rehearsal, draft, replaces } = await findLetter(db, id);
  const { name: issuer } = await loadOrganisation(db);
  const month = periodName(period);

  const paragraphs = [
    `The statement of ${customerName} for ${month} is attached.`,
    draft && 'It is a draft: the month is not yet closed, so its figures may change.',
    replaces && 'It replaces any that you have had for that month.',
    issuer,
  ];
  return {
    rehearsal,
    to: recipients,
    subject: `${draft ? 'Draft statement' : 'Statement'} for ${month} from ${issuer}`,
    text: `${paragraphs.filter(Boolean).join('\n\n')}\n`,
  };
}

/** A mail server may take a letter for some of its recipients, and refuse it for the others. */
export const noteLetterSent = (
  db: Database,
  attempt: Attempt,
  refused: { address: string; answer: string }[],
) =>
  inTransaction(db, async (tx) => {
    const failure = refused
      .map(({ address, answer }) => `${address} was refused: ${answer}`)
      .join('; ');
    if (!(await noteSent(tx, attempt, failure || null))) return;

    const missed = new Set(refused.map(({ address }) => address.toLowerCase()));
    const letter = await findLetter(tx, attempt.id);
    const accepted = letter.recipients.filter((address) => !missed.has(address.toLowerCase()));
    await query(
      tx,
      sql`UPDATE statement_letter SET recipients = ${accepted} WHERE id = ${attempt.id}`,
    );

    const verb = letter.rehearsal ? 'Rehearsed mailing' : 'Mailed';
    await record(
      tx,
      letter,
      'mailed',
      `${verb} ${nameOf(letter)} to ${accepted.join(', ')}`,
      failure,
    );
  });

export const giveUpLetter = (db: Database, id: string, failure: string) =>
  inTransaction(db, async (tx) => {
    const status = await endUnsent(tx, id, failure);
    if (!status) return;

    const letter = await findLetter(tx, id);
    const outcome = status === 'failed' ? 'Could not mail' : 'May or may not have mailed';
    await record(tx, letter, 'not-mailed', `${outcome} ${nameOf(letter)}`, failure);
  });

const nameOf = ({ draft, period }: LetterRow) =>
  `the ${draft ? 'draft ' : ''}statement for ${periodName(period)}`;

const record = (
  tx: Transaction,
  { customer }: LetterRow,
  action: string,
  summary: string,
  comment: string,
) =>
  recordEvents(tx, null, [
    { subjectKind: 'customer', subjectId: customer, revision: null, action, summary, comment },
  ]);

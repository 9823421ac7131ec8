import { buffer } from 'node:stream/consumers';
import { beginHandOver, noteLetterSent, pdfOfLetter, wordingOfLetter } from '@preprocessor/billing';
import type { Database } from '@preprocessor/database';
import { type MailOptions, MayHaveGone, refusalOfLetter, sendMail } from '@preprocessor/mail';
import { misconfigured, plainly, unreachable } from '../sources/source';
import { attemptDispatch, outcomeUnknown } from './at-most-once';

export const mailLetter = (db: Database, mail: MailOptions | undefined, id: string) =>
  attemptDispatch(db, id, async (attempt) => {
    const { rehearsal, ...letter } = await wordingOfLetter(db, id);
    const { name, file } = await pdfOfLetter(db, id);
    const attachments = [{ filename: name, content: await buffer(file.read()) }];

    const server = rehearsal ? null : mail;
    if (server === undefined)
      throw misconfigured('The worker has no mail server. The operator gives it SMTP_URL.');

    if (!(await beginHandOver(db, attempt))) return;
    const refused = server ? await sendMail(server, { ...letter, attachments }).catch(explain) : [];
    await noteLetterSent(db, attempt, refused);
  });

function explain(error: unknown): never {
  if (error instanceof MayHaveGone) throw outcomeUnknown(error.message);

  throw refusalOfLetter(error) === 'permanent'
    ? misconfigured(`The mail server refused it: ${plainly(error)}.`)
    : unreachable(`The mail server did not take it: ${plainly(error)}.`);
}

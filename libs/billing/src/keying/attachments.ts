import type { Attachment } from '@preprocessor/contracts';
import { type Database, query, read, rowsOf, sql, storeFile } from '@preprocessor/database';
import { found, invalidField } from '../refusal';
import type { NamedFile } from './batch-files';
import type { Edit } from './edit-batch';

const SIGNATURES: [Attachment['mediaType'], Buffer][] = [
  ['application/pdf', Buffer.from('%PDF-')],
  ['image/png', Buffer.from('89504e470d0a1a0a', 'hex')],
  ['image/jpeg', Buffer.from('ffd8ff', 'hex')],
];

export const attachScan =
  (file: NamedFile): Edit =>
  async (tx, batch) => {
    const mediaType = await mediaTypeOf(file);
    await storeFile(tx, file);
    await query(
      tx,
      sql`INSERT INTO attachment (batch_id, sha256, name, media_type)
          VALUES (${batch.id}, ${file.sha256}, ${file.name}, ${mediaType})`,
    );
    return { action: 'attached', summary: `Attached ${file.name}` };
  };

export const removeScan =
  (id: string): Edit =>
  async (tx, batch) => {
    const { name } = await findAttachment(tx, batch.id, id);
    await query(tx, sql`UPDATE attachment SET removed = true WHERE id = ${id}`);
    return { action: 'attachment-removed', summary: `Removed ${name}` };
  };

export const attachmentsOf = (batchId: string) =>
  rowsOf<Attachment>(
    sql`SELECT id, name, size::float8, media_type AS "mediaType", sha256
        FROM attachment JOIN file USING (sha256)
        WHERE batch_id = ${batchId} AND NOT removed ORDER BY created_at`,
  );

export async function findAttachment(db: Database, batchId: string, id: string) {
  const attachments = await read(db, attachmentsOf(batchId));
  return found(
    attachments.find((attachment) => attachment.id === id),
    'attachment',
  );
}

/** A name or a declared type can lie, so only the first bytes count. */
async function mediaTypeOf(file: NamedFile): Promise<Attachment['mediaType']> {
  for await (const start of file.read(0, 8)) {
    const match = SIGNATURES.find(([, bytes]) => start.subarray(0, bytes.length).equals(bytes));
    if (match) return match[0];
  }
  throw invalidField('file', `${file.name} is not a PDF, a PNG or a JPEG, judging by its content.`);
}

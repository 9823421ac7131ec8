import { Controller } from '@nestjs/common';
import { attachScan, findAttachment, removeScan } from '@preprocessor/billing';
import { Database, openFile } from '@preprocessor/database';
import { send } from '../http/download';
import { withUpload } from '../http/upload';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { edited } from './edited';

const MOST_SCAN_BYTES = 25 * 1024 * 1024;

/** Whatever a scan holds, it can load nothing and run nothing as a page of ours. */
const INERT = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'; sandbox";

@Controller()
export class AttachmentsController {
  constructor(private readonly db: Database) {}

  @Handles('POST /batches/:id/attachments')
  attach({ caller, params: { id }, request }: Call<'POST /batches/:id/attachments'>) {
    return withUpload(request, MOST_SCAN_BYTES, (file) =>
      edited(this.db, caller, id, null, attachScan(file)),
    );
  }

  @Handles('GET /batches/:id/attachments/:attachmentId')
  async show({
    params: { id, attachmentId },
    response,
  }: Call<'GET /batches/:id/attachments/:attachmentId'>) {
    const { sha256, mediaType } = await findAttachment(this.db, id, attachmentId);
    const file = await openFile(this.db, sha256);
    await send(response.type(mediaType).set('Content-Security-Policy', INERT), file.read());
  }

  @Handles('POST /batches/:id/attachments/:attachmentId/remove')
  remove({
    caller,
    params: { id, attachmentId },
    body: { revision },
  }: Call<'POST /batches/:id/attachments/:attachmentId/remove'>) {
    return edited(this.db, caller, id, revision, removeScan(attachmentId));
  }
}

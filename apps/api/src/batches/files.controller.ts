import { Controller } from '@nestjs/common';
import {
  batchDetail,
  findBatchFile,
  readFileAgain,
  removeFile,
  uploadFile,
} from '@preprocessor/billing';
import { Database, openFile } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import { sendDownload } from '../http/download';
import { withUpload } from '../http/upload';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class FilesController {
  constructor(private readonly db: Database) {}

  @Handles('POST /batches/:id/files')
  async upload({
    caller,
    params: { id },
    query: { replaces },
    request,
  }: Call<'POST /batches/:id/files'>) {
    await withUpload(request, LIMITS.fileBytes, (file) =>
      uploadFile(this.db, caller, id, file, replaces),
    );
    return batchDetail(this.db, caller, id);
  }

  @Handles('GET /batches/:id/files/:fileId')
  async download({ params: { id, fileId }, response }: Call<'GET /batches/:id/files/:fileId'>) {
    const { name, sha256 } = await findBatchFile(this.db, id, fileId);
    const file = await openFile(this.db, sha256);
    await sendDownload(response, name, 'application/octet-stream', file.read());
  }

  @Handles('POST /batches/:id/files/:fileId/remove')
  async remove({
    caller,
    params: { id, fileId },
    body,
  }: Call<'POST /batches/:id/files/:fileId/remove'>) {
    await removeFile(this.db, caller, id, fileId, body);
    return batchDetail(this.db, caller, id);
  }

  @Handles('POST /batches/:id/files/:fileId/read-again')
  async readAgain({
    caller,
    params: { id, fileId },
    body: { revision },
  }: Call<'POST /batches/:id/files/:fileId/read-again'>) {
    await readFileAgain(this.db, caller, id, fileId, revision);
    return batchDetail(this.db, caller, id);
  }
}

import { Controller } from '@nestjs/common';
import {
  createExport,
  deliverableOf,
  fileOfExport,
  findExport,
  listExports,
  previewLayout,
  totalUnexported,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendDownload } from '../http/download';
import { sendSheetBytes } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ExportsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /exports')
  list({ query }: Call<'GET /exports'>) {
    return listExports(this.db, query);
  }

  @Handles('GET /exports/pending')
  pending() {
    return totalUnexported(this.db);
  }

  @Handles('POST /exports')
  async create({ caller, body }: Call<'POST /exports'>) {
    return findExport(this.db, await createExport(this.db, caller, body));
  }

  @Handles('GET /exports/:number/entries.:extension')
  async download({
    params: { number, extension },
    response,
    query,
  }: Call<'GET /exports/:number/entries.:extension'>) {
    const file = await fileOfExport(this.db, number, extension);
    await sendSheetBytes(response, query, `export-${number}`, extension, file.read());
  }

  @Handles('GET /exports/:number/file')
  async file({ params: { number }, response }: Call<'GET /exports/:number/file'>) {
    const { name, file } = await deliverableOf(this.db, number);
    await sendDownload(response, name, 'application/octet-stream', file.read());
  }

  @Handles('POST /export-layouts/preview')
  preview({ body }: Call<'POST /export-layouts/preview'>) {
    return previewLayout(this.db, body.definition);
  }
}

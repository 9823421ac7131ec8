import { Controller } from '@nestjs/common';
import {
  createExport,
  fileOfExport,
  findExport,
  listExports,
  totalUnexported,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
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
  async create({ caller }: Call<'POST /exports'>) {
    return findExport(this.db, await createExport(this.db, caller));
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
}

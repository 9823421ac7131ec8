import { Controller } from '@nestjs/common';
import { onlyPage } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendDownload } from '../http/download';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { listSamples, readSample } from './samples';

@Controller()
export class SamplesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /samples')
  async list() {
    return onlyPage(await listSamples(this.db));
  }

  @Handles('GET /samples/:name')
  async download({ params: { name }, response }: Call<'GET /samples/:name'>) {
    await sendDownload(response, name, 'application/octet-stream', [
      await readSample(this.db, name),
    ]);
  }
}

import { Controller } from '@nestjs/common';
import { mailStatements, pdfOfLetter, statementMailOf } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { ApiOptions } from '../api-options';
import { sendDownload } from '../http/download';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class LettersController {
  private readonly hasMailServer: boolean;

  constructor(
    private readonly db: Database,
    options: ApiOptions,
  ) {
    this.hasMailServer = options.mail !== undefined;
  }

  @Handles('GET /periods/:period/letters')
  list({ params: { period } }: Call<'GET /periods/:period/letters'>) {
    return statementMailOf(this.db, period, this.hasMailServer);
  }

  @Handles('POST /periods/:period/letters')
  async mail({ caller, params: { period }, body }: Call<'POST /periods/:period/letters'>) {
    return { queued: await mailStatements(this.db, caller, period, body, this.hasMailServer) };
  }

  @Handles('GET /letters/:id/statement.pdf')
  async download({ params: { id }, response }: Call<'GET /letters/:id/statement.pdf'>) {
    const { name, file } = await pdfOfLetter(this.db, id);
    await sendDownload(response, name, 'application/pdf', file.read());
  }
}

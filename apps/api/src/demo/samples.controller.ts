import { Controller, Get, Res } from '@nestjs/common';
import { found } from '@preprocessor/billing';
import {
  nameSchema,
  pageOf,
  sampleFileSchema,
  type Page,
  type SampleFile,
} from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import type { Response } from 'express';
import { AnyRole } from '../auth/access';
import { Answers, AnswersBytes, PathPart } from '../http/contract';
import { sendDownload } from '../http/download';
import { onlyPage } from '../http/paging';

@Controller('samples')
export class SamplesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers('The files that a demo offers for upload', pageOf(sampleFileSchema))
  async list(): Promise<Page<SampleFile>> {
    const rows = await query<{ details: SampleFile }>(
      this.db,
      sql`SELECT details FROM sample_file ORDER BY name`,
    );
    return onlyPage(rows.map(({ details }) => details));
  }

  @Get(':name')
  @AnyRole()
  @AnswersBytes('A sample file')
  async download(@PathPart('name', nameSchema) name: string, @Res() response: Response) {
    const [sample] = await query<{ content: string }>(
      this.db,
      sql`SELECT content FROM sample_file WHERE name = ${name}`,
    );
    await sendDownload(response, name, 'application/octet-stream', [
      found(sample, 'sample').content,
    ]);
  }
}

import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { findBatchFile, readFileAgain, removeFile, uploadFile } from '@preprocessor/billing';
import {
  batchDetailSchema,
  explainedEditSchema,
  revisionOnlySchema,
  type ExplainedEdit,
  type RevisionOnly,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, openFile } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { AnyRole, Caller, Roles } from '../auth/access';
import {
  Answers,
  AnswersBytes,
  JsonBody,
  PathPart,
  QueryString,
  serialSchema,
} from '../http/contract';
import { sendDownload } from '../http/download';
import { TakesFile, withUpload } from '../http/upload';
import { batchDetail } from './batch-detail';

const uploadQuerySchema = z.object({ replaces: serialSchema.optional() });

@Controller('batches/:id/files')
export class FilesController {
  constructor(private readonly db: Database) {}

  @Post()
  @Roles('keyer', 'supervisor')
  @TakesFile()
  @Answers('Add a file, or replace one, and start its import', batchDetailSchema, 201)
  async upload(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @QueryString(uploadQuerySchema) { replaces }: { replaces?: number },
    @Req() request: Request,
  ) {
    await withUpload(request, LIMITS.fileBytes, (file) =>
      uploadFile(this.db, caller, id, file, replaces),
    );
    return batchDetail(this.db, caller, id);
  }

  @Get(':fileId')
  @AnyRole()
  @AnswersBytes('A file exactly as it came')
  async download(
    @PathPart('id') id: string,
    @PathPart('fileId', serialSchema) fileId: number,
    @Res() response: Response,
  ) {
    const { name, sha256 } = await findBatchFile(this.db, id, fileId);
    const file = await openFile(this.db, sha256);
    await sendDownload(response, name, 'application/octet-stream', file.read());
  }

  @Post(':fileId/remove')
  @Roles('keyer')
  @Answers('Take a file and its lines out of the batch', batchDetailSchema)
  async remove(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('fileId', serialSchema) fileId: number,
    @JsonBody(explainedEditSchema) edit: ExplainedEdit,
  ) {
    await removeFile(this.db, caller, id, fileId, edit);
    return batchDetail(this.db, caller, id);
  }

  @Post(':fileId/read-again')
  @Roles('keyer')
  @Answers("Read a file again with the batch type's present format", batchDetailSchema)
  async readAgain(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('fileId', serialSchema) fileId: number,
    @JsonBody(revisionOnlySchema) { revision }: RevisionOnly,
  ) {
    await readFileAgain(this.db, caller, id, fileId, revision);
    return batchDetail(this.db, caller, id);
  }
}

import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { attachScan, findAttachment, removeScan } from '@preprocessor/billing';
import {
  batchDetailSchema,
  revisionOnlySchema,
  type RevisionOnly,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, openFile } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, AnswersBytes, JsonBody, PathPart } from '../http/contract';
import { send } from '../http/download';
import { TakesFile, withUpload } from '../http/upload';
import { edited } from './edited';

const MOST_SCAN_BYTES = 25 * 1024 * 1024;

/** Whatever a scan holds, it can load nothing and run nothing as a page of ours. */
const INERT = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'; sandbox";

@Controller('batches/:id/attachments')
export class AttachmentsController {
  constructor(private readonly db: Database) {}

  @Post()
  @Roles('keyer')
  @TakesFile()
  @Answers('Attach a scanned invoice: a PDF, a PNG or a JPEG', batchDetailSchema, 201)
  attach(@Caller() caller: SignedInUser, @PathPart('id') id: string, @Req() request: Request) {
    return withUpload(request, MOST_SCAN_BYTES, (file) =>
      edited(this.db, caller, id, null, attachScan(file)),
    );
  }

  @Get(':attachmentId')
  @AnyRole()
  @AnswersBytes('A scanned invoice, to be shown in place')
  async show(
    @PathPart('id') id: string,
    @PathPart('attachmentId') attachmentId: string,
    @Res() response: Response,
  ) {
    const { sha256, mediaType } = await findAttachment(this.db, id, attachmentId);
    const file = await openFile(this.db, sha256);
    await send(response.type(mediaType).set('Content-Security-Policy', INERT), file.read());
  }

  @Post(':attachmentId/remove')
  @Roles('keyer')
  @Answers('Remove a scanned invoice', batchDetailSchema)
  remove(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('attachmentId') attachmentId: string,
    @JsonBody(revisionOnlySchema) { revision }: RevisionOnly,
  ) {
    return edited(this.db, caller, id, revision, removeScan(attachmentId));
  }
}

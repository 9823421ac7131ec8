import { Controller, Get, Headers, Post } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import {
  cancelBatch,
  fetchAgain,
  replaceBatch,
  retryBatch,
  reverseBatch,
  startBatch,
} from '@preprocessor/billing';
import {
  batchDetailSchema,
  batchQuerySchema,
  batchSchema,
  historyEventSchema,
  newBatchSchema,
  pageOf,
  pageQuerySchema,
  reasonSchema,
  revisionOnlySchema,
  textSchema,
  type BatchQuery,
  type NewBatch,
  type PageQuery,
  type Reason,
  type RevisionOnly,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { z } from 'zod';
import { historyOf } from '../audit/history';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, JsonBody, PathPart, QueryString } from '../http/contract';
import { parse } from '../http/parse';
import { batchDetail } from './batch-detail';
import { listBatches, requireBatch } from './batch-list';

const idempotencySchema = z.object({ 'idempotency-key': textSchema(200).optional() });

@Controller('batches')
export class BatchesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers('Batches, the newest first', pageOf(batchSchema))
  list(@QueryString(batchQuerySchema) filter: BatchQuery) {
    return listBatches(this.db, filter);
  }

  @Post()
  @Roles('keyer', 'supervisor')
  @ApiHeader({ name: 'Idempotency-Key', required: false })
  @Answers('Start a batch', batchDetailSchema, 201)
  async start(
    @Caller() caller: SignedInUser,
    @JsonBody(newBatchSchema) batch: NewBatch,
    @Headers() headers: object,
  ) {
    const key = parse(idempotencySchema, headers)['idempotency-key'];
    return batchDetail(this.db, caller, await startBatch(this.db, caller, batch, key));
  }

  @Get(':id')
  @AnyRole()
  @Answers('A batch', batchDetailSchema)
  read(@Caller() caller: SignedInUser, @PathPart('id') id: string) {
    return batchDetail(this.db, caller, id);
  }

  @Get(':id/history')
  @AnyRole()
  @Answers("A batch's history, the oldest first", pageOf(historyEventSchema))
  async history(@PathPart('id') id: string, @QueryString(pageQuerySchema) page: PageQuery) {
    const batch = await requireBatch(this.db, id);
    return historyOf(this.db, { kind: 'batch', id: batch.id }, page);
  }

  @Post(':id/cancel')
  @Roles('keyer', 'supervisor')
  @Answers('Cancel an open batch', batchDetailSchema)
  async cancel(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(reasonSchema) { reason }: Reason,
  ) {
    await cancelBatch(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Post(':id/retry')
  @Roles('supervisor')
  @Answers('Retry a batch that needs attention', batchDetailSchema)
  async retry(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(reasonSchema) { reason }: Reason,
  ) {
    await retryBatch(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Post(':id/reverse')
  @Roles('supervisor')
  @Answers('Open the reversal of a finalised batch', batchDetailSchema, 201)
  async reverse(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(reasonSchema) { reason }: Reason,
  ) {
    return batchDetail(this.db, caller, await reverseBatch(this.db, caller, id, reason));
  }

  @Post(':id/replace')
  @Roles('keyer', 'supervisor')
  @Answers(
    'Start a batch filled in from one that is reversed, rejected or cancelled',
    batchDetailSchema,
    201,
  )
  async replace(@Caller() caller: SignedInUser, @PathPart('id') id: string) {
    return batchDetail(this.db, caller, await replaceBatch(this.db, caller, id));
  }

  @Post(':id/fetch-again')
  @Roles('keyer', 'supervisor')
  @Answers("Pull a batch's database again, or look in its file drop now", batchDetailSchema)
  async fetchAgain(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(revisionOnlySchema) { revision }: RevisionOnly,
  ) {
    await fetchAgain(this.db, caller, id, revision);
    return batchDetail(this.db, caller, id);
  }
}

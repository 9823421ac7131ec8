import { Controller, Get, Post } from '@nestjs/common';
import {
  approveTask,
  claimTask,
  forEachTask,
  rejectTask,
  releaseTask,
  returnTask,
  submitTask,
} from '@preprocessor/billing';
import {
  batchDetailSchema,
  bulkApprovalSchema,
  decisionSchema,
  explainedDecisionSchema,
  inboxQuerySchema,
  inboxTaskSchema,
  pageOf,
  taskResultSchema,
  type BulkApproval,
  type Decision,
  type ExplainedDecision,
  type InboxQuery,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { AnyRole, Caller, Roles } from '../auth/access';
import { batchDetail } from '../batches/batch-detail';
import { Answers, JsonBody, PathPart, QueryString } from '../http/contract';
import { onlyPage } from '../http/paging';
import { listInbox } from './inbox';

@Controller('tasks')
export class TasksController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("The caller's inbox", pageOf(inboxTaskSchema))
  inbox(@Caller() caller: SignedInUser, @QueryString(inboxQuerySchema) filter: InboxQuery) {
    return listInbox(this.db, caller, filter);
  }

  @Post(':id/claim')
  @Roles('keyer', 'reviewer', 'supervisor')
  @Answers('Claim a task, so that nobody else decides it', batchDetailSchema)
  async claim(@Caller() caller: SignedInUser, @PathPart('id') id: string) {
    return batchDetail(this.db, caller, await claimTask(this.db, caller, id));
  }

  @Post(':id/release')
  @Roles('keyer', 'reviewer', 'supervisor')
  @Answers('Give a task back to the unassigned', batchDetailSchema)
  async release(@Caller() caller: SignedInUser, @PathPart('id') id: string) {
    return batchDetail(this.db, caller, await releaseTask(this.db, caller, id));
  }

  @Post(':id/submit')
  @Roles('keyer')
  @Answers('Finish keying, and send the batch for review', batchDetailSchema)
  async submit(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(decisionSchema) decision: Decision,
  ) {
    return batchDetail(this.db, caller, await submitTask(this.db, caller, id, decision));
  }

  @Post(':id/approve')
  @Roles('reviewer', 'supervisor')
  @Answers('Approve the figures of the revision named', batchDetailSchema)
  async approve(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(decisionSchema) decision: Decision,
  ) {
    return batchDetail(this.db, caller, await approveTask(this.db, caller, id, decision));
  }

  @Post('approve')
  @Roles('reviewer', 'supervisor')
  @Answers('Approve several tasks, with a result for each', pageOf(taskResultSchema))
  async approveEach(
    @Caller() caller: SignedInUser,
    @JsonBody(bulkApprovalSchema) { tasks, acknowledgeWarnings }: BulkApproval,
  ) {
    return onlyPage(
      await forEachTask(tasks, ({ id, revision }) =>
        approveTask(this.db, caller, id, { revision, acknowledgeWarnings }),
      ),
    );
  }

  @Post(':id/return')
  @Roles('reviewer', 'supervisor')
  @Answers('Send the batch back for keying', batchDetailSchema)
  async return(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(explainedDecisionSchema) decision: ExplainedDecision,
  ) {
    return batchDetail(this.db, caller, await returnTask(this.db, caller, id, decision));
  }

  @Post(':id/reject')
  @Roles('reviewer', 'supervisor')
  @Answers('End the batch, with nothing posted', batchDetailSchema)
  async reject(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(explainedDecisionSchema) decision: ExplainedDecision,
  ) {
    return batchDetail(this.db, caller, await rejectTask(this.db, caller, id, decision));
  }
}

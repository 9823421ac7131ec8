import { Controller, Get, Post } from '@nestjs/common';
import { forEachTask, loadCandidates, moveBatchOn, reassignTask } from '@preprocessor/billing';
import {
  batchDetailSchema,
  handOverSchema,
  pageOf,
  personSchema,
  reasonSchema,
  reassignmentSchema,
  taskResultSchema,
  workflowViewSchema,
  type HandOver,
  type Reason,
  type Reassignment,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, TaskRow } from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { AnyRole, Caller, Roles } from '../auth/access';
import { batchDetail } from '../batches/batch-detail';
import { requireBatch } from '../batches/batch-list';
import { Answers, JsonBody, PathPart } from '../http/contract';
import { onlyPage } from '../http/paging';
import { Temporal } from '../relay/temporal';
import { workflowViewOf } from './workflow-view';

@Controller()
export class SupervisingController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
  ) {}

  @Get('batches/:id/workflow')
  @AnyRole()
  @Answers("A batch's workflow as Temporal sees it", workflowViewSchema)
  async workflow(@PathPart('id') id: string) {
    return workflowViewOf(this.temporal, (await requireBatch(this.db, id)).id);
  }

  @Post('batches/:id/move-on')
  @Roles('supervisor')
  @Answers('Have an open batch post in the next period', batchDetailSchema)
  async moveOn(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(reasonSchema) { reason }: Reason,
  ) {
    await moveBatchOn(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Get('tasks/:id/candidates')
  @Roles('supervisor')
  @Answers('The people who may decide a task', pageOf(personSchema))
  async candidates(@PathPart('id') id: string) {
    return onlyPage(await loadCandidates(this.db, id));
  }

  @Post('tasks/:id/reassign')
  @Roles('supervisor')
  @Answers('Give a task to someone else', batchDetailSchema)
  async reassign(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(reassignmentSchema) reassignment: Reassignment,
  ) {
    return batchDetail(this.db, caller, await reassignTask(this.db, caller, id, reassignment));
  }

  @Post('tasks/reassign')
  @Roles('supervisor')
  @Answers(
    "Give all of one person's tasks to another, with a result for each",
    pageOf(taskResultSchema),
  )
  async handOver(@Caller() caller: SignedInUser, @JsonBody(handOverSchema) handOver: HandOver) {
    const tasks = await this.db.find(TaskRow, {
      where: { assigneeId: handOver.from, outcome: IsNull() },
      order: { createdAt: 'ASC' },
    });
    return onlyPage(
      await forEachTask(tasks, ({ id }) => reassignTask(this.db, caller, id, handOver)),
    );
  }
}

import { Controller } from '@nestjs/common';
import {
  batchDetail,
  handOverTasks,
  loadCandidates,
  moveBatchOn,
  onlyPage,
  reassignTask,
  requireBatch,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { Temporal } from '../relay/temporal';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { workflowViewOf } from './workflow-view';

@Controller()
export class SupervisingController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
  ) {}

  @Handles('GET /batches/:id/workflow')
  async workflow({ params: { id } }: Call<'GET /batches/:id/workflow'>) {
    return workflowViewOf(this.temporal, (await requireBatch(this.db, id)).id);
  }

  @Handles('POST /batches/:id/move-on')
  async moveOn({ caller, params: { id }, body: { reason } }: Call<'POST /batches/:id/move-on'>) {
    await moveBatchOn(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Handles('GET /tasks/:id/candidates')
  async candidates({ params: { id } }: Call<'GET /tasks/:id/candidates'>) {
    return onlyPage(await loadCandidates(this.db, id));
  }

  @Handles('POST /tasks/:id/reassign')
  async reassign({ caller, params: { id }, body }: Call<'POST /tasks/:id/reassign'>) {
    return batchDetail(this.db, caller, await reassignTask(this.db, caller, id, body));
  }

  @Handles('POST /tasks/reassign')
  async handOver({ caller, body }: Call<'POST /tasks/reassign'>) {
    return onlyPage(await handOverTasks(this.db, caller, body));
  }
}

import { Controller } from '@nestjs/common';
import {
  approveTask,
  batchDetail,
  claimTask,
  forEachTask,
  listInbox,
  onlyPage,
  rejectTask,
  releaseTask,
  returnTask,
  submitTask,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class TasksController {
  constructor(private readonly db: Database) {}

  @Handles('GET /tasks')
  inbox({ caller, query }: Call<'GET /tasks'>) {
    return listInbox(this.db, caller, query);
  }

  @Handles('POST /tasks/:id/claim')
  async claim({ caller, params: { id } }: Call<'POST /tasks/:id/claim'>) {
    return batchDetail(this.db, caller, await claimTask(this.db, caller, id));
  }

  @Handles('POST /tasks/:id/release')
  async release({ caller, params: { id } }: Call<'POST /tasks/:id/release'>) {
    return batchDetail(this.db, caller, await releaseTask(this.db, caller, id));
  }

  @Handles('POST /tasks/:id/submit')
  async submit({ caller, params: { id }, body }: Call<'POST /tasks/:id/submit'>) {
    return batchDetail(this.db, caller, await submitTask(this.db, caller, id, body));
  }

  @Handles('POST /tasks/:id/approve')
  async approve({ caller, params: { id }, body }: Call<'POST /tasks/:id/approve'>) {
    return batchDetail(this.db, caller, await approveTask(this.db, caller, id, body));
  }

  @Handles('POST /tasks/approve')
  async approveEach({ caller, body: { tasks, acknowledgeWarnings } }: Call<'POST /tasks/approve'>) {
    return onlyPage(
      await forEachTask(tasks, ({ id, revision }) =>
        approveTask(this.db, caller, id, { revision, acknowledgeWarnings }),
      ),
    );
  }

  @Handles('POST /tasks/:id/return')
  async return({ caller, params: { id }, body }: Call<'POST /tasks/:id/return'>) {
    return batchDetail(this.db, caller, await returnTask(this.db, caller, id, body));
  }

  @Handles('POST /tasks/:id/reject')
  async reject({ caller, params: { id }, body }: Call<'POST /tasks/:id/reject'>) {
    return batchDetail(this.db, caller, await rejectTask(this.db, caller, id, body));
  }
}

import { Controller } from '@nestjs/common';
import {
  batchDetail,
  includeService,
  listProblems,
  overrideProblem,
  problemSheet,
  requireBatch,
  restoreProblem,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { mendServices } from '@preprocessor/setup';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { edited } from './edited';

@Controller()
export class ProblemsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /batches/:id/problems')
  async list({ params: { id }, query }: Call<'GET /batches/:id/problems'>) {
    return listProblems(this.db, await requireBatch(this.db, id), query);
  }

  @Handles('GET /batches/:id/problems.csv')
  async download({ params: { id }, response, query }: Call<'GET /batches/:id/problems.csv'>) {
    await sendSheet(response, query, 'csv', problemSheet(this.db, await requireBatch(this.db, id)));
  }

  @Handles('POST /batches/:id/problems/:problemId/override')
  override({
    caller,
    params: { id, problemId },
    body: { revision, reason },
  }: Call<'POST /batches/:id/problems/:problemId/override'>) {
    return edited(this.db, caller, id, revision, overrideProblem(caller, problemId, reason));
  }

  @Handles('POST /batches/:id/problems/:problemId/restore')
  restore({
    caller,
    params: { id, problemId },
    body: { revision },
  }: Call<'POST /batches/:id/problems/:problemId/restore'>) {
    return edited(this.db, caller, id, revision, restoreProblem(problemId));
  }

  @Handles('POST /batches/:id/unknown-services')
  async mend({ caller, params: { id }, body }: Call<'POST /batches/:id/unknown-services'>) {
    await mendServices(this.db, caller, id, body);
    return batchDetail(this.db, caller, id);
  }

  @Handles('POST /batches/:id/include-service')
  include({
    caller,
    params: { id },
    body: { revision, identifier },
  }: Call<'POST /batches/:id/include-service'>) {
    return edited(this.db, caller, id, revision, includeService(identifier));
  }
}

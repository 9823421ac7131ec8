import { Controller } from '@nestjs/common';
import {
  batchDetail,
  comparisonOf,
  findRebillCandidates,
  onlyPage,
  startRebill,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class CorrectionsController {
  constructor(private readonly db: Database) {}

  @Handles('POST /rebills')
  async rebill({ caller, body }: Call<'POST /rebills'>) {
    return batchDetail(this.db, caller, await startRebill(this.db, caller, body));
  }

  @Handles('GET /rebills/candidates')
  async candidates({ query }: Call<'GET /rebills/candidates'>) {
    return onlyPage(await findRebillCandidates(this.db, query));
  }

  @Handles('GET /batches/:id/comparison')
  comparison({ params: { id } }: Call<'GET /batches/:id/comparison'>) {
    return comparisonOf(this.db, id);
  }
}

import { Controller } from '@nestjs/common';
import {
  disputesOfBatch,
  findDispute,
  findDisputes,
  matchCredit,
  onlyPage,
  raiseDisputes,
  withdrawCredit,
  withdrawDispute,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { edited } from './edited';

@Controller()
export class DisputesController {
  constructor(private readonly db: Database) {}

  @Handles('POST /batches/:id/disputes')
  async raise({
    caller,
    params: { id },
    body: { revision, reason, ...charge },
  }: Call<'POST /batches/:id/disputes'>) {
    const request = { reason, items: [charge], field: (_: number, name: string) => name };
    const [raised = ''] = await raiseDisputes(this.db, caller, id, revision, request);
    return findDispute(this.db, raised);
  }

  @Handles('POST /batches/:id/disputes/several')
  async raiseSeveral({
    caller,
    params: { id },
    body: { revision, ...asked },
  }: Call<'POST /batches/:id/disputes/several'>) {
    const request = { ...asked, field: (at: number, name: string) => `items.${at}.${name}` };
    return onlyPage(
      await findDisputes(this.db, await raiseDisputes(this.db, caller, id, revision, request)),
    );
  }

  @Handles('GET /batches/:id/disputes')
  ofBatch({ params: { id } }: Call<'GET /batches/:id/disputes'>) {
    return disputesOfBatch(this.db, id);
  }

  @Handles('POST /batches/:id/disputes/:disputeId/withdraw')
  withdraw({
    caller,
    params: { id, disputeId },
    body,
  }: Call<'POST /batches/:id/disputes/:disputeId/withdraw'>) {
    return edited(this.db, caller, id, body.revision, withdrawDispute(disputeId));
  }

  @Handles('POST /batches/:id/credits')
  credit({ caller, params: { id }, body }: Call<'POST /batches/:id/credits'>) {
    return edited(this.db, caller, id, body.revision, matchCredit(caller, body));
  }

  @Handles('POST /batches/:id/credits/:creditId/withdraw')
  withdrawCredit({
    caller,
    params: { id, creditId },
    body,
  }: Call<'POST /batches/:id/credits/:creditId/withdraw'>) {
    return edited(this.db, caller, id, body.revision, withdrawCredit(creditId));
  }
}

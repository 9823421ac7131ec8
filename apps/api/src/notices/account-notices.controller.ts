import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { listAccountNotices, readAccountNotices } from './notice-lists';

@Controller()
export class AccountNoticesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /account-notices')
  list({ caller, query }: Call<'GET /account-notices'>) {
    return listAccountNotices(this.db, caller, query);
  }

  @Handles('POST /account-notices/read')
  read({ caller, body }: Call<'POST /account-notices/read'>) {
    return readAccountNotices(this.db, caller, body);
  }
}

import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { listNotices, readNotices } from './notice-lists';

@Controller()
export class NoticesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /notices')
  list({ caller, query }: Call<'GET /notices'>) {
    return listNotices(this.db, caller, query);
  }

  @Handles('POST /notices/read')
  read({ caller, body }: Call<'POST /notices/read'>) {
    return readNotices(this.db, caller, body);
  }
}

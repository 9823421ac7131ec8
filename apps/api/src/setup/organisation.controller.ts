import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { changeSettings, historyOfSettings, loadSettings } from '@preprocessor/setup';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class OrganisationController {
  constructor(private readonly db: Database) {}

  @Handles('GET /organisation')
  read() {
    return loadSettings(this.db);
  }

  @Handles('PATCH /organisation')
  change({ caller, body }: Call<'PATCH /organisation'>) {
    return changeSettings(this.db, caller, body);
  }

  @Handles('GET /organisation/history')
  history({ query }: Call<'GET /organisation/history'>) {
    return historyOfSettings(this.db, query);
  }
}

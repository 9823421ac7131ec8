import { Controller } from '@nestjs/common';
import { countsFor } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class CountsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /counts')
  read({ caller }: Call<'GET /counts'>) {
    return countsFor(this.db, caller);
  }
}

import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { loadGettingStarted } from '@preprocessor/setup';
import { Handles } from '../routing/handles';

@Controller()
export class GettingStartedController {
  constructor(private readonly db: Database) {}

  @Handles('GET /getting-started')
  read() {
    return loadGettingStarted(this.db);
  }
}

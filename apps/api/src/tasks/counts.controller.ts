import { Controller, Get } from '@nestjs/common';
import { countsSchema, type SignedInUser } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { AnyRole, Caller } from '../auth/access';
import { Answers } from '../http/contract';
import { countsFor } from './inbox';

@Controller('counts')
export class CountsController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers('How many tasks and notices await the caller', countsSchema)
  read(@Caller() caller: SignedInUser) {
    return countsFor(this.db, caller);
  }
}

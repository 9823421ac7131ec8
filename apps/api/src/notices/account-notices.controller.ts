import { Controller, Get, Post } from '@nestjs/common';
import { Refusal } from '@preprocessor/billing';
import {
  accountNoticeSchema,
  pageOf,
  pageQuerySchema,
  readNoticesSchema,
  type AccountNotice,
  type Page,
  type PageQuery,
  type Person,
  type ReadNotices,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import { AnyRole, Caller } from '../auth/access';
import { Answers, AnswersNothing, JsonBody, QueryString } from '../http/contract';
import { paged } from '../http/paging';

@Controller('account-notices')
export class AccountNoticesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers(
    "What was done to the caller's password and tokens, the newest first",
    pageOf(accountNoticeSchema),
  )
  list(
    @Caller() caller: Person,
    @QueryString(pageQuerySchema) page: PageQuery,
  ): Promise<Page<AccountNotice>> {
    const notices = sql`
      SELECT id AS "sortKey", id, to_json(at) AS at, text, read
      FROM notice WHERE user_id = ${caller.id} AND batch_id IS NULL`;
    return paged(this.db, page, notices, { descending: true });
  }

  @Post('read')
  @AnyRole()
  @AnswersNothing("Mark the caller's account notices as read, up to the one named")
  async read(
    @Caller() caller: SignedInUser,
    @JsonBody(readNoticesSchema) { from, upTo }: ReadNotices,
  ) {
    // Otherwise whoever set the password could hide that they had.
    if (caller.provisional)
      throw new Refusal('forbidden', 'provisional', 'Choose a password of your own first.');

    await query(
      this.db,
      sql`UPDATE notice SET read = true
          WHERE user_id = ${caller.id} AND batch_id IS NULL AND id BETWEEN ${from} AND ${upTo}`,
    );
  }
}

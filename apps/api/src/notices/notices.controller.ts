import { Controller, Get, Post } from '@nestjs/common';
import {
  noticeSchema,
  pageOf,
  pageQuerySchema,
  readNoticesSchema,
  type Notice,
  type Page,
  type PageQuery,
  type Person,
  type ReadNotices,
} from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import { AnyRole, Caller } from '../auth/access';
import { linkTo } from '../batches/batch-list';
import { Answers, AnswersNothing, JsonBody, QueryString } from '../http/contract';
import { paged } from '../http/paging';

@Controller('notices')
export class NoticesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("The caller's notices, the newest first", pageOf(noticeSchema))
  list(
    @Caller() caller: Person,
    @QueryString(pageQuerySchema) page: PageQuery,
  ): Promise<Page<Notice>> {
    const notices = sql`
      SELECT id AS "sortKey", id, to_json(at) AS at, kind, text, read,
             ${linkTo(sql`notice.batch_id`)} AS batch
      FROM notice WHERE user_id = ${caller.id} AND batch_id IS NOT NULL`;
    return paged(this.db, page, notices, { descending: true });
  }

  @Post('read')
  @AnyRole()
  @AnswersNothing("Mark the caller's notices as read, up to the one named")
  async read(@Caller() caller: Person, @JsonBody(readNoticesSchema) { from, upTo }: ReadNotices) {
    await query(
      this.db,
      sql`UPDATE notice SET read = true WHERE user_id = ${caller.id} AND batch_id IS NOT NULL
          AND id BETWEEN ${from} AND ${upTo} AND NOT read`,
    );
  }
}

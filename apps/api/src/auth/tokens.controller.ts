import { Controller, Delete, Get, Post, Req } from '@nestjs/common';
import { found } from '@preprocessor/billing';
import {
  issuedTokenSchema,
  newTokenSchema,
  pageOf,
  pageQuerySchema,
  tokenSchema,
  type IssuedToken,
  type Page,
  type PageQuery,
  type Person,
  type Token,
} from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import type { Request } from 'express';
import { Answers, AnswersNothing, JsonBody, PathPart, QueryString } from '../http/contract';
import { paged } from '../http/paging';
import { AnyRole, Caller } from './access';
import { IS_PROVISIONAL, issueToken } from './credentials';
import { recordOnUser } from './record-on-user';

@Controller('tokens')
export class TokensController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("The caller's API tokens", pageOf(tokenSchema))
  list(
    @Caller() caller: Person,
    @QueryString(pageQuerySchema) page: PageQuery,
  ): Promise<Page<Token>> {
    const tokens = sql`
      SELECT lower(c.name) || c.id AS "sortKey", c.id, c.name, to_json(c.created_at) AS "createdAt",
             ${IS_PROVISIONAL} AS provisional
      FROM credential c JOIN app_user u ON u.id = c.user_id
      WHERE u.id = ${caller.id} AND c.kind = 'token'`;
    return paged(this.db, page, tokens, { by: 'text' });
  }

  @Post()
  @AnyRole()
  @Answers('Make a token that acts as the caller. It is shown only once', issuedTokenSchema, 201)
  issue(
    @Caller() caller: Person,
    @JsonBody(newTokenSchema) { name }: { name: string },
    @Req() request: Request,
  ): Promise<IssuedToken> {
    return this.db.transaction(async (tx) => {
      await recordOnUser(tx, caller, caller, {
        action: 'token-issued',
        summary: `Made the API token ${name}`,
      });
      return issueToken(tx, caller.id, name, request);
    });
  }

  @Delete(':id')
  @AnyRole()
  @AnswersNothing("Revoke one of the caller's tokens")
  revoke(@Caller() caller: Person, @PathPart('id') id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const [token] = await query<{ name: string }>(
        tx,
        sql`DELETE FROM credential WHERE id = ${id} AND user_id = ${caller.id} AND kind = 'token'
            RETURNING name`,
      );
      const summary = `Revoked the API token ${found(token, 'token').name}`;
      await recordOnUser(tx, caller, caller, { action: 'token-revoked', summary });
    });
  }
}

import { Controller, Delete, Get, Post } from '@nestjs/common';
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
import { Answers, AnswersNothing, JsonBody, PathPart, QueryString } from '../http/contract';
import { paged } from '../http/paging';
import { AnyRole, Caller } from './access';
import { issueCredential } from './credentials';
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
      SELECT lower(name) || id AS "sortKey", id, name, to_json(created_at) AS "createdAt"
      FROM credential WHERE user_id = ${caller.id} AND kind = 'token'`;
    return paged(this.db, page, tokens, { by: 'text' });
  }

  @Post()
  @AnyRole()
  @Answers('Make a token that acts as the caller. It is shown only once', issuedTokenSchema, 201)
  issue(
    @Caller() caller: Person,
    @JsonBody(newTokenSchema) { name }: { name: string },
  ): Promise<IssuedToken> {
    return this.db.transaction(async (tx) => {
      await recordOnUser(tx, caller, caller, {
        action: 'token-issued',
        summary: `Made the API token ${name}`,
      });
      return issueCredential(tx, caller.id, 'token', name);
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

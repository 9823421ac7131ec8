import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { presentedBy } from './identify';
import { issueToken, listTokens, revokeToken } from './tokens';

@Controller()
export class TokensController {
  constructor(private readonly db: Database) {}

  @Handles('GET /tokens')
  list({ caller, query }: Call<'GET /tokens'>) {
    return listTokens(this.db, caller, query);
  }

  @Handles('POST /tokens')
  issue({ caller, body: { name }, request }: Call<'POST /tokens'>) {
    return issueToken(this.db, caller, name, presentedBy(request).secret ?? '');
  }

  @Handles('DELETE /tokens/:id')
  revoke({ caller, params: { id } }: Call<'DELETE /tokens/:id'>) {
    return revokeToken(this.db, caller, id);
  }
}

import { Controller } from '@nestjs/common';
import {
  correctLine,
  excludeLine,
  listLines,
  requireBatch,
  restoreLine,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { edited } from './edited';

@Controller()
export class LinesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /batches/:id/lines')
  async list({ params: { id }, query }: Call<'GET /batches/:id/lines'>) {
    return listLines(this.db, await requireBatch(this.db, id), query);
  }

  @Handles('POST /batches/:id/lines/:lineId/correct')
  correct({
    caller,
    params: { id, lineId: line },
    body,
  }: Call<'POST /batches/:id/lines/:lineId/correct'>) {
    return edited(this.db, caller, id, body.revision, correctLine(caller, line, body));
  }

  @Handles('POST /batches/:id/lines/:lineId/exclude')
  exclude({
    caller,
    params: { id, lineId: line },
    body,
  }: Call<'POST /batches/:id/lines/:lineId/exclude'>) {
    return edited(this.db, caller, id, body.revision, excludeLine(caller, line, body));
  }

  @Handles('POST /batches/:id/lines/:lineId/restore')
  restore({
    caller,
    params: { id, lineId: line },
    body: { revision },
  }: Call<'POST /batches/:id/lines/:lineId/restore'>) {
    return edited(this.db, caller, id, revision, restoreLine(line));
  }
}

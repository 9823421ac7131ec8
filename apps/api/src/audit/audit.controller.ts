import { Controller } from '@nestjs/common';
import { auditSheet, listAuditTrail } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class AuditController {
  constructor(private readonly db: Database) {}

  @Handles('GET /audit')
  list({ query }: Call<'GET /audit'>) {
    return listAuditTrail(this.db, query);
  }

  @Handles('GET /audit.:extension')
  download({ params: { extension }, query, response }: Call<'GET /audit.:extension'>) {
    return sendSheet(response, query, extension, auditSheet(this.db, query));
  }
}

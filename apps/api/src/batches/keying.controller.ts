import { Controller } from '@nestjs/common';
import {
  findEarlierUse,
  keyBatch,
  loadDraft,
  loadEarlierInvoices,
  onlyPage,
  requireBatch,
  saveDraft,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { edited } from './edited';

@Controller()
export class KeyingController {
  constructor(private readonly db: Database) {}

  @Handles('PATCH /batches/:id')
  key({ caller, params: { id }, body }: Call<'PATCH /batches/:id'>) {
    return edited(this.db, caller, id, body.revision, keyBatch(body));
  }

  @Handles('GET /batches/:id/draft')
  async draft({ params: { id } }: Call<'GET /batches/:id/draft'>) {
    return loadDraft(this.db, (await requireBatch(this.db, id)).id);
  }

  @Handles('PUT /batches/:id/draft')
  saveDraft({ caller, params: { id }, body }: Call<'PUT /batches/:id/draft'>) {
    return saveDraft(this.db, caller, id, body);
  }

  @Handles('GET /batches/:id/earlier-invoices')
  async earlierInvoices({
    params: { id },
    query: { service },
  }: Call<'GET /batches/:id/earlier-invoices'>) {
    return onlyPage(await loadEarlierInvoices(this.db, await requireBatch(this.db, id), service));
  }

  @Handles('GET /batches/:id/duplicate-invoice')
  async duplicateInvoice({
    params: { id },
    query: { number },
  }: Call<'GET /batches/:id/duplicate-invoice'>) {
    return { batch: await findEarlierUse(this.db, await requireBatch(this.db, id), number) };
  }
}

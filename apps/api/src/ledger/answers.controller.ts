import { Controller } from '@nestjs/common';
import {
  figuresOf,
  onlyPage,
  requireBatch,
  savingsOf,
  savingsSheet,
  totalByCustomer,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { searchEverything } from '@preprocessor/setup';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class AnswersController {
  constructor(private readonly db: Database) {}

  @Handles('GET /services/:id/figures')
  serviceFigures({ params, query }: Call<'GET /services/:id/figures'>) {
    return figuresOf(this.db, 'services', params.id, query);
  }

  @Handles('GET /customers/:code/figures')
  customerFigures({ params, query }: Call<'GET /customers/:code/figures'>) {
    return figuresOf(this.db, 'customers', params.code, query);
  }

  @Handles('GET /suppliers/:code/figures')
  supplierFigures({ params, query }: Call<'GET /suppliers/:code/figures'>) {
    return figuresOf(this.db, 'suppliers', params.code, query);
  }

  @Handles('GET /savings')
  savings({ query }: Call<'GET /savings'>) {
    return savingsOf(this.db, query);
  }

  @Handles('GET /savings.:extension')
  async downloadSavings({ params, query, response }: Call<'GET /savings.:extension'>) {
    return sendSheet(response, query, params.extension, await savingsSheet(this.db, query));
  }

  @Handles('GET /batches/:id/customers')
  async batchCustomers({ params, query }: Call<'GET /batches/:id/customers'>) {
    return totalByCustomer(this.db, await requireBatch(this.db, params.id), query);
  }

  @Handles('GET /search')
  async search({ query }: Call<'GET /search'>) {
    return onlyPage(await searchEverything(this.db, query.search));
  }
}

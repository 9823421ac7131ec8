import { Controller, Get, Patch, Put } from '@nestjs/common';
import {
  findEarlierUse,
  keyBatch,
  loadDraft,
  loadEarlierInvoices,
  saveDraft,
} from '@preprocessor/billing';
import {
  batchDetailSchema,
  batchEditSchema,
  draftSchema,
  duplicateInvoiceSchema,
  earlierInvoiceQuerySchema,
  earlierInvoiceSchema,
  invoiceNumberQuerySchema,
  pageOf,
  type BatchEdit,
  type Draft,
  type DuplicateInvoice,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, JsonBody, PathPart, QueryString } from '../http/contract';
import { onlyPage } from '../http/paging';
import { requireBatch } from './batch-list';
import { edited } from './edited';

@Controller('batches/:id')
export class KeyingController {
  constructor(private readonly db: Database) {}

  @Patch()
  @Roles('keyer')
  @Answers('Key the invoice, the fields, or the lines', batchDetailSchema)
  key(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(batchEditSchema) edit: BatchEdit,
  ) {
    return edited(this.db, caller, id, edit.revision, keyBatch(edit));
  }

  @Get('draft')
  @Roles('keyer')
  @Answers('The keying form as it was last typed', draftSchema)
  async draft(@PathPart('id') id: string) {
    return loadDraft(this.db, (await requireBatch(this.db, id)).id);
  }

  @Put('draft')
  @Roles('keyer')
  @Answers('Save the keying form as it is typed', draftSchema)
  saveDraft(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(draftSchema) draft: Draft,
  ) {
    return saveDraft(this.db, caller, id, draft);
  }

  @Get('earlier-invoices')
  @AnyRole()
  @Answers("The supplier's earlier manual invoices, to start from", pageOf(earlierInvoiceSchema))
  async earlierInvoices(
    @PathPart('id') id: string,
    @QueryString(earlierInvoiceQuerySchema) { service }: { service?: string },
  ) {
    return onlyPage(await loadEarlierInvoices(this.db, await requireBatch(this.db, id), service));
  }

  @Get('duplicate-invoice')
  @AnyRole()
  @Answers('The live batch that already has an invoice number, if any', duplicateInvoiceSchema)
  async duplicateInvoice(
    @PathPart('id') id: string,
    @QueryString(invoiceNumberQuerySchema) { number }: { number: string },
  ): Promise<DuplicateInvoice> {
    return { batch: await findEarlierUse(this.db, await requireBatch(this.db, id), number) };
  }
}

import { inject, Injectable } from '@angular/core';
import { OpenBatch } from '../batch/open-batch';
import { Api } from '../core/api';
import { ApiError } from '../core/api-error';
import { formatAmount, isNil } from '../shared/display/figures';
import { InvoiceLines } from './invoice-lines';
import { InvoiceProblems } from './invoice-problems';
import { KeyedInvoice } from './keyed-invoice';

/** Turns the draft into the batch's invoice and lines, and submits them. */
@Injectable()
export class InvoiceSender {
  private readonly api = inject(Api);
  private readonly open = inject(OpenBatch);
  private readonly invoice = inject(KeyedInvoice);
  private readonly lines = inject(InvoiceLines);
  private readonly problems = inject(InvoiceProblems);

  /** Has the server price and check the invoice. */
  async check(): Promise<void> {
    await this.send(await this.readEdit());
  }

  async submit(): Promise<void> {
    const edit = await this.readEdit();

    if (this.open.loaded.value()?.creditNote && !this.invoice.creditNote()) {
      throw new ApiError('A credit note’s total is negative. Type it with a minus sign.');
    }

    const difference = this.invoice.difference();
    if (difference && !isNil(difference)) {
      const gap = formatAmount(difference.replace('-', ''));
      const side = difference.startsWith('-') ? 'more' : 'less';
      throw new ApiError(`The lines come to ${gap} ${side} than the invoice. They must agree.`);
    }

    const seen = this.problems.looseCredits();
    await this.send(edit);
    if (this.problems.duplicate()?.severity === 'error') {
      throw new ApiError('This invoice number is in another batch. Correct it, or give a reason.');
    }
    if (this.open.loaded.value()?.errors) {
      throw new ApiError('Mend the errors under Problems, then submit again.');
    }
    if (this.problems.looseCredits().some((id) => !seen.includes(id))) {
      throw new ApiError('A credit here may settle a dispute. Match it if so, then submit again.');
    }

    await this.open.write(({ task, revision }) =>
      this.api.call('POST /tasks/:id/submit', {
        params: { id: task?.id ?? '' },
        body: { revision },
      }),
    );
  }

  private async readEdit() {
    await this.lines.findServices();
    this.invoice.proposeTax();

    const read = this.lines.read();
    const wrong = read.findIndex(({ blank, line }) => !blank && !line);
    if (wrong >= 0) throw new ApiError(`Line ${wrong + 1} needs mending.`);

    const lines = read.flatMap(({ line }) => line ?? []);
    if (lines.length === 0) throw new ApiError('Key at least one line.');

    return { ...this.invoice.form.keyed(), lines, linesIncludeTax: this.lines.sheet().includesTax };
  }

  private async send(edit: Awaited<ReturnType<InvoiceSender['readEdit']>>): Promise<void> {
    await this.open.patch(() => edit);
    await this.problems.loaded.reload();

    const duplicate = this.problems.duplicate();
    const { batch, reason = '' } = this.invoice.override() ?? {};
    if (duplicate?.overridable && !duplicate.override && duplicate.otherBatch?.id === batch) {
      if (!reason.trim()) return;

      await this.open.post('POST /batches/:id/problems/:problemId/override', {
        params: { problemId: duplicate.id },
        body: { reason },
      });
      await this.problems.loaded.reload();
    }
  }
}

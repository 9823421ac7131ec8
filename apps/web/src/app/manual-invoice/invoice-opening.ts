import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import type { BatchDetail } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import type { Loading } from '../core/loaded';
import { ApiError } from '../core/api-error';
import { InvoiceDraft, type Typed } from './invoice-draft';
import { InvoiceLines } from './invoice-lines';
import { KeyedInvoice } from './keyed-invoice';
import { InvoiceReuse } from './reuse/invoice-reuse';
import { ServiceDirectory } from './service-directory';

/**
 * Fills the form from its draft, or else from what the batch holds, or else from the last invoice.
 * From the first keystroke it keeps the draft, and nothing from elsewhere replaces the typing.
 */
@Injectable()
export class InvoiceOpening implements Loading {
  private readonly open = inject(OpenBatch);
  private readonly invoice = inject(KeyedInvoice);
  private readonly lines = inject(InvoiceLines);
  private readonly reuse = inject(InvoiceReuse);
  private readonly services = inject(ServiceDirectory);
  private readonly batch = this.open.loaded.value;

  /** The form's initial values, until it is changed. Viewing it does not count as editing. */
  private untouched: string | null = null;
  private kept: Typed | null = null;

  readonly draft = new InvoiceDraft(this.open.id(), this.batch()?.task?.id ?? this.open.id());
  readonly ready = signal(false);
  readonly error = signal<ApiError | null>(null);

  constructor() {
    const state = computed(() => [this.batch()?.revision, this.batch()?.task?.assignee?.id].join());

    effect(() => {
      const batch = this.batch();
      if (batch) untracked(() => this.invoice.form.define(batch));
    });

    effect(() => {
      state();
      untracked(() => void this.reload());
    });

    effect(() => {
      this.invoice.typed();
      untracked(() => this.keepTyping());
    });
  }

  async reload(): Promise<void> {
    const batch = this.batch();
    if (!batch || this.touched()) return;

    try {
      await this.fill(batch);
      this.error.set(null);
    } catch (error) {
      if (!this.ready()) this.error.set(ApiError.from(error));
    }
  }

  /** Effects wait for the next frame, so a page that is being left must call this itself. */
  keepTyping(): void {
    const typed = this.invoice.typed();
    if (typed === this.kept || !this.touched()) return;

    this.untouched = null;
    this.kept = typed;
    this.draft.keep(typed);
  }

  keepMine(): void {
    this.draft.settle();
    this.draft.keep(this.invoice.typed());
  }

  useTheirs(): Promise<void> {
    this.draft.settle();
    this.untouched = this.print();
    return this.reload();
  }

  private touched(): boolean {
    return this.ready() && this.print() !== this.untouched;
  }

  /** A proposed GST changes when a tax code loads, which does not count as an edit. */
  private print(): string {
    const { header, ...typed } = this.invoice.typed();
    const tax = typed.taxTyped ? header.invoice?.['tax'] : null;
    return JSON.stringify([typed, header.fields, { ...header.invoice, tax }]);
  }

  private async fill(batch: BatchDetail): Promise<void> {
    const [draft] = await Promise.all([
      this.draft.load(),
      ...batch.keyedLines.flatMap(({ service }) => (service ? this.services.search(service) : [])),
    ]);
    const typed = draft ?? this.invoice.savedIn(batch);
    const last = await this.reuse.findEarlier(typed.sheet.service);
    if (this.touched()) return;

    this.invoice.restore(typed);
    const fresh = !draft && !batch.invoice && batch.keyedLines.length === 0;
    if (fresh && last && !batch.creditNote) this.lines.amend(this.reuse.startFrom(last));

    this.untouched = this.print();
    this.ready.set(true);
  }
}

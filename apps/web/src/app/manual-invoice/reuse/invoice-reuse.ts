import { inject, Injectable } from '@angular/core';
import type { EarlierInvoice } from '@preprocessor/contracts';
import { OpenBatch } from '../../batch/open-batch';
import { Api } from '../../core/api';
import type { Sheet } from '../invoice-draft';
import { InvoiceLines } from '../invoice-lines';
import { KeyedInvoice } from '../keyed-invoice';
import { lastInvoiceOf, reuseInvoice, withLastFigures } from './reuse-invoice';

/** Starts the form from one of the supplier's earlier invoices. */
@Injectable()
export class InvoiceReuse {
  private readonly api = inject(Api);
  private readonly open = inject(OpenBatch);
  private readonly invoice = inject(KeyedInvoice);
  private readonly lines = inject(InvoiceLines);

  /** Finds what can be reused, and answers the last invoice. A single manual one has a service. */
  async findEarlier(service: string | null): Promise<EarlierInvoice | undefined> {
    const single = this.lines.single();

    const { items } = await this.api.call('GET /batches/:id/earlier-invoices', {
      params: { id: this.open.id() },
      query: single ? { service } : {},
    });

    const fitting = items.filter(({ lines }) => !single || servicesIn(lines).size === 1);
    this.invoice.earlier.set(fitting);
    return lastInvoiceOf(fitting);
  }

  /** Moves the invoice's date on, unless the keyer has typed one, and answers the lines. */
  startFrom(earlier: EarlierInvoice | undefined): Partial<Sheet> {
    const period = this.open.loaded.value()?.period;
    if (!earlier || !period) return { rows: [{ cells: {} }], source: null };

    const { date, rows } = reuseInvoice(earlier, period);
    const box = this.invoice.form.invoice.controls.date;
    if (!box.dirty) box.setValue(date);

    const service = earlier.lines[0]?.service ?? this.lines.sheet().service;
    return { rows, service, includesTax: earlier.linesIncludeTax, source: earlier.batch };
  }

  copyFigures(): void {
    const rows = withLastFigures(
      this.lines.rows(),
      (row) => this.lines.readRow(row).proposed.amount,
    );
    this.lines.change({ rows });
  }
}

const servicesIn = (lines: EarlierInvoice['lines']) => new Set(lines.map(({ service }) => service));

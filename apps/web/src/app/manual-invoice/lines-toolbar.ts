import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  output,
} from '@angular/core';
import { OpenBatch } from '../batch/open-batch';
import { Notices } from '../core/notices';
import { formatAmount } from '../shared/display/figures';
import { PeriodPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { RecordPicker } from '../shared/forms/record-picker';
import { isBlank, textIn } from './grid/rows';
import { InvoiceLines } from './invoice-lines';
import { InvoiceProblems } from './invoice-problems';
import { KeyedInvoice } from './keyed-invoice';
import { InvoiceReuse } from './reuse/invoice-reuse';

/** What holds for every line: the service of a single invoice, where they came from, and GST. */
@Component({
  selector: 'pp-lines-toolbar',
  imports: [Field, PeriodPipe, RecordPicker, TaxNamePipe],
  templateUrl: './lines-toolbar.html',
  styleUrl: './lines-toolbar.css',
  host: { class: 'card-header' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LinesToolbar {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly notices = inject(Notices);
  private readonly problems = inject(InvoiceProblems);

  /** Enter was pressed on the service. */
  readonly finished = output();

  protected readonly open = inject(OpenBatch);
  protected readonly invoice = inject(KeyedInvoice);
  protected readonly lines = inject(InvoiceLines);
  protected readonly reuse = inject(InvoiceReuse);
  protected readonly formatAmount = formatAmount;

  protected readonly serviceError = computed(() => {
    const [service] = this.lines.identifiers();
    if (!service) return this.lines.demanded() ? 'Choose the service.' : null;

    return this.problems.errorAbout(service) ? 'See Problems, below.' : null;
  });

  focusService(): void {
    this.host.querySelector('input')?.focus();
  }

  protected startFrom(batch: string): void {
    const earlier = this.invoice.earlier().find((invoice) => invoice.batch === batch);
    this.lines.change(this.reuse.startFrom(earlier));
  }

  /** Another service has another last invoice, which replaces lines that nobody has keyed yet. */
  protected async serviceChosen(service: string): Promise<void> {
    try {
      const last = await this.reuse.findEarlier(service);
      const unkeyed = this.lines
        .rows()
        .every(
          (row) => isBlank(row) || (row.last && !textIn(row, 'quantity') && !textIn(row, 'amount')),
        );

      if (last && unkeyed) this.lines.change(this.reuse.startFrom(last));
    } catch (error) {
      this.notices.failed(error);
    }
  }
}

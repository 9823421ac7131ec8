import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  output,
} from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import type { BatchDetail } from '@preprocessor/contracts';
import { ControlTotal } from '../batch/keying/control-total';
import { KeyedField } from '../batch/keying/keyed-field';
import { LedgerTaxField } from '../batch/keying/ledger-tax-field';
import { formatAmount } from '../shared/display/figures';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { AmountInput, DateInput } from '../shared/forms/parsed-input';
import { DuplicateNotice } from './duplicate-notice';
import { withSignsChanged } from './grid/rows';
import { InvoiceLines } from './invoice-lines';
import { InvoiceOpening } from './invoice-opening';
import { KeyedInvoice } from './keyed-invoice';

/** What is printed at the head and foot of the invoice, and how far the lines are from it. */
@Component({
  selector: 'pp-invoice-header',
  imports: [
    AmountInput,
    ControlTotal,
    DateInput,
    DuplicateNotice,
    Field,
    KeyedField,
    LedgerTaxField,
    ReactiveFormsModule,
    TaxNamePipe,
  ],
  templateUrl: './invoice-header.html',
  styles: '.card-body { gap: 12px; padding-block: 12px } .proposed { color: var(--info) }',
  host: {
    class: 'card',
    role: 'region',
    'aria-label': 'Invoice',
    '(keydown.enter)': 'next($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InvoiceHeader {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly lines = inject(InvoiceLines);

  readonly batch = input.required<BatchDetail>();

  /** Enter was pressed, and no box further on is empty. */
  readonly finished = output();

  protected readonly invoice = inject(KeyedInvoice);
  protected readonly draft = inject(InvoiceOpening).draft;
  protected readonly form = this.invoice.form;

  protected readonly control = computed(() => ({
    ...this.batch().control,
    ...this.invoice.control(),
  }));

  protected readonly last = computed(() => {
    const invoice = this.invoice.source()?.invoice;
    return invoice && { number: invoice.number, total: formatAmount(invoice.total) };
  });

  /** Credit notes are often printed with their lines above zero. */
  protected readonly linesAreDebits = computed(
    () => this.invoice.creditNote() && /^[^-]*[1-9]/.test(this.lines.amount()),
  );

  constructor() {
    afterNextRender(() => this.boxes()[0]?.focus());
  }

  protected next(event: Event): void {
    const boxes = this.boxes();
    const index = boxes.findIndex((box) => box === event.target);
    if (index < 0) return;

    event.preventDefault();
    const empty = boxes
      .slice(index + 1)
      .find((box) => ('options' in box ? box.selectedIndex < 1 : !box.value));
    if (empty) empty.focus();
    else this.finished.emit();
  }

  protected creditLines(): void {
    this.lines.change({ rows: withSignsChanged(this.lines.rows()) });
  }

  /** Skips the duplicate's reason box, so that a touch typist's figures never land in it. */
  private boxes() {
    return [
      ...this.host.querySelectorAll<HTMLInputElement | HTMLSelectElement>(
        '.form-grid :is(input, select)',
      ),
    ];
  }
}

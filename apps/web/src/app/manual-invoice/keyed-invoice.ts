import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import type { BatchDetail, EarlierInvoice } from '@preprocessor/contracts';
import { controlDifference } from '@preprocessor/pricing';
import { KeyingForm, savedIn } from '../batch/keying/keying-form';
import { isDecimal } from '../shared/display/figures';
import type { Typed } from './invoice-draft';
import { InvoiceLines } from './invoice-lines';
import { proposeInvoiceTax } from './invoice-totals';

/** The whole invoice as it is being keyed: its printed figures, and its lines. */
@Injectable()
export class KeyedInvoice {
  private readonly lines = inject(InvoiceLines);

  readonly form = new KeyingForm();
  readonly header = toSignal(this.form.group.valueChanges, { initialValue: this.form.group.value });
  readonly taxTyped = signal(false);
  readonly override = signal<Typed['override']>(null);

  /** The invoices that can be reused, the likeliest first. */
  readonly earlier = signal<EarlierInvoice[]>([]);
  readonly source = computed(() =>
    this.earlier().find(({ batch }) => batch === this.lines.sheet().source),
  );

  readonly typed = computed<Typed>(() => ({
    header: { invoice: this.header().invoice, fields: this.form.fields.getRawValue() },
    taxTyped: this.taxTyped(),
    sheet: this.lines.sheet(),
    override: this.override(),
  }));

  readonly control = computed(() => ({
    linesIncludeTax: this.lines.sheet().includesTax,
    linesTotal: this.lines.amount(),
  }));

  /** Null until the total and its GST can be read. */
  readonly difference = computed(() => {
    const { total, tax } = this.header().invoice ?? {};
    if (!isDecimal(total) || !isDecimal(tax)) return null;

    return controlDifference(this.control(), { total, tax });
  });

  readonly creditNote = computed(() => this.header().invoice?.total?.startsWith('-') ?? false);

  constructor() {
    // At once, since the next key may be a Tab into the GST.
    this.form.invoice.controls.total.valueChanges.subscribe(() => this.proposeTax());

    effect(() => {
      this.lines.read();
      this.taxTyped();
      untracked(() => this.proposeTax());
    });
  }

  restore({ header, taxTyped, sheet, override }: Typed): void {
    this.taxTyped.set(taxTyped);
    this.lines.sheet.set(sheet);
    this.override.set(override);
    this.form.group.reset(header);
  }

  /** What the batch already holds, as it would have been typed. */
  savedIn(batch: BatchDetail): Typed {
    const { invoice, fields } = savedIn(batch);
    const { keyedLines, control, defaultService } = batch;
    const rows = this.lines.rowsFor(keyedLines, control.linesIncludeTax);

    return {
      header: { invoice: { ...invoice }, fields },
      taxTyped: invoice !== null,
      override: null,
      sheet: {
        rows: rows.length > 0 ? rows : [{ cells: {} }],
        includesTax: control.linesIncludeTax,
        service: keyedLines[0]?.service ?? defaultService,
        source: null,
      },
    };
  }

  proposeTax(): void {
    if (this.taxTyped()) return;

    const { total, tax } = this.form.invoice.controls;
    const { read, sheet, taxRate } = this.lines;
    const proposal = isDecimal(total.value)
      ? proposeInvoiceTax(total.value, read(), sheet().includesTax, taxRate())
      : null;
    if (proposal !== tax.value) tax.setValue(proposal);
  }
}

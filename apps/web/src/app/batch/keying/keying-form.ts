import { FormControl, FormGroup, FormRecord, type ValidatorFn } from '@angular/forms';
import type { BatchDetail, Invoice } from '@preprocessor/contracts';
import { money, taxWithin, decimal } from '@preprocessor/pricing';
import { z } from 'zod';
import { isDecimal } from '../../shared/display/figures';
import { required } from '../../shared/forms/validators';

/** What is keyed on a batch whose lines come from files. */
export interface Keyed {
  invoice: Invoice | null;
  fields: Record<string, string | null>;
}

const boxesSchema = z.record(z.string(), z.string().nullable());
const typedSchema = z.object({ invoice: boxesSchema, fields: boxesSchema });

/** `base` is the fingerprint of what was saved when the typing began. */
export const keyingDraftSchema = z.object({ base: z.string().nullable(), typed: typedSchema });

const box = (validator?: ValidatorFn) => new FormControl<string | null>(null, validator);

export const savedIn = ({ invoice, fields, fieldDefinitions }: BatchDetail): Keyed => ({
  invoice,
  fields: Object.fromEntries(fieldDefinitions.map(({ key }) => [key, fields[key] ?? null])),
});

/** Equal where two sets of values mean the same, however their amounts are written. */
export function fingerprint({ invoice, fields }: Keyed): string {
  const stated = invoice && [
    invoice.number,
    invoice.date,
    money(invoice.total),
    money(invoice.tax),
    ...(invoice.ledgerTax ? [money(invoice.ledgerTax)] : []),
  ];
  return JSON.stringify([stated, Object.entries(fields).sort()]);
}

export class KeyingForm {
  private invoiceRequired = false;
  private started = false;

  /** An invoice that the batch type does not require is still all or nothing. */
  private readonly needed: ValidatorFn = (control) =>
    this.invoiceRequired || this.started ? required(control) : null;

  readonly invoice = new FormGroup({
    number: box(this.needed),
    date: box(this.needed),
    total: box(this.needed),
    tax: box(this.needed),
    ledgerTax: box(),
  });
  readonly fields = new FormRecord<FormControl<string | null>>({});
  readonly group = new FormGroup({ invoice: this.invoice, fields: this.fields });

  constructor() {
    this.invoice.valueChanges.subscribe((values) => {
      const started = Object.values(values).some((value) => value?.trim());
      if (started === this.started) return;

      this.started = started;
      this.revalidateInvoice();
    });
  }

  /** Follows the batch type, which may be changed while the form is open. */
  define({ invoiceRequired, invoices, fieldDefinitions }: BatchDetail): void {
    // Files that state several invoices leave none to key.
    const mustKey = invoiceRequired && invoices.length < 2;
    if (mustKey !== this.invoiceRequired) {
      this.invoiceRequired = mustKey;
      this.revalidateInvoice();
    }

    for (const key of Object.keys(this.fields.controls)) {
      if (!fieldDefinitions.some((field) => field.key === key)) this.fields.removeControl(key);
    }
    for (const field of fieldDefinitions) {
      this.fields.addControl(field.key, box(field.required ? required : undefined));
    }
  }

  /** Shows what is saved or, failing that, what the files say of their invoice. */
  fill(batch: BatchDetail): void {
    this.group.reset({ ...savedIn(batch), invoice: batch.invoice ?? batch.statedInvoice });
  }

  restore(typed: z.output<typeof typedSchema>): void {
    this.group.patchValue(typed);
    this.group.markAllAsDirty();
  }

  shows(print: string | null): boolean {
    const keyed = this.keyed();
    return keyed !== null && fingerprint(keyed) === print;
  }

  /** Proposes the GST inside the total, until the keyer types their own. */
  proposeTax(rate: string): void {
    const { total, tax } = this.invoice.controls;
    if (tax.dirty && tax.value) return;

    tax.reset(isDecimal(total.value) ? money(taxWithin(decimal(total.value), 'GST', rate)) : null);
  }

  /** Null while something typed cannot be read, or the invoice is only partly there. */
  keyed(): Keyed | null {
    const entries = Object.entries(this.fields.controls);
    if (entries.some(([, control]) => control.value && control.invalid)) return null;
    if (this.started && this.invoice.invalid) return null;

    const { number, date, total, tax, ledgerTax } = this.invoice.getRawValue();
    return {
      invoice:
        number && date && total && tax
          ? { number: number.trim(), date, total, tax, ...(ledgerTax && { ledgerTax }) }
          : null,
      fields: Object.fromEntries(
        entries.map(([key, { value }]) => [key, value?.trim() ? value.trim() : null]),
      ),
    };
  }

  private revalidateInvoice(): void {
    for (const control of Object.values(this.invoice.controls)) control.updateValueAndValidity();
  }
}

import { Directive, ElementRef, inject, input } from '@angular/core';
import { parseAmount, type Parsed, parseDate } from '@preprocessor/formats/values';
import { formatDate } from '../display/calendar';
import { formatAmount, formatExactQuantity } from '../display/figures';
import { CustomControl, provideControl } from './custom-control';
import { parseCents } from './parse-cents';

/**
 * The control holds the value as the API wants it, or null when the box is empty. Text that cannot
 * be read is held as typed, with an error, so that a draft loses nothing.
 */
@Directive({
  host: {
    autocomplete: 'off',
    '[attr.disabled]': 'disabled() ? true : null',
    '(input)': 'changed?.(value())',
    '(blur)': 'leave()',
  },
})
abstract class ParsedInput extends CustomControl<string | null> {
  private readonly box = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;

  protected abstract read(text: string): Parsed;
  protected abstract format(value: string): string;

  writeValue(value: string | null): void {
    this.box.value = value ? this.format(value) : '';
  }

  protected override fault(value: string | null): string | null {
    const parsed = value ? this.read(value) : null;
    return parsed && !parsed.ok ? parsed.reason : null;
  }

  protected value(): string | null {
    const text = this.box.value.trim();
    const parsed = this.read(text);
    return parsed.ok ? parsed.value : text || null;
  }

  protected leave(): void {
    this.writeValue(this.value());
    this.touched?.();
  }
}

/** `ppAmount="cents"` refuses parts of a cent, and `"quantity"` shows no cents. */
@Directive({
  selector: 'input[ppAmount]',
  providers: provideControl(() => AmountInput),
  host: { class: 'number', inputmode: 'decimal' },
})
export class AmountInput extends ParsedInput {
  readonly ppAmount = input<'' | 'cents' | 'quantity'>('');

  protected read(text: string): Parsed {
    return this.ppAmount() === 'cents' ? parseCents(text) : parseAmount(text);
  }

  protected format(value: string): string {
    return this.ppAmount() === 'quantity' ? formatExactQuantity(value) : formatAmount(value);
  }
}

@Directive({ selector: 'input[ppDate]', providers: provideControl(() => DateInput) })
export class DateInput extends ParsedInput {
  protected read = parseDate;
  protected format = formatDate;
}

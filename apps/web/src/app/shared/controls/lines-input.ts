import { Directive, ElementRef, inject } from '@angular/core';
import { CustomControl, provideControl } from '../forms/custom-control';

/** Edits a list of texts, one to a line. */
@Directive({
  selector: 'textarea[ppLines]',
  providers: provideControl(() => LinesInput),
  host: { '[disabled]': 'disabled()', '(input)': 'changed?.(lines())', '(blur)': 'touched?.()' },
})
export class LinesInput extends CustomControl<string[]> {
  private readonly box = inject<ElementRef<HTMLTextAreaElement>>(ElementRef).nativeElement;

  writeValue(lines: string[] | null): void {
    this.box.value = lines?.join('\n') ?? '';
  }

  protected lines(): string[] {
    return this.box.value.split('\n').flatMap((line) => line.trim() || []);
  }
}

import { ChangeDetectionStrategy, Component, effect, input, model } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { Field } from '../shared/forms/field';
import { DateInput } from '../shared/forms/parsed-input';

/** A date among a screen's filters, typed as anywhere else, and applied on Enter or on leaving. */
@Component({
  selector: 'pp-day-filter',
  imports: [DateInput, Field, ReactiveFormsModule],
  template: `
    <span class="muted" aria-hidden="true">{{ label() }}</span>
    <pp-field hideLabel [label]="label() + ' date'">
      <input ppDate placeholder="Any day" [formControl]="day" (change)="apply()" />
    </pp-field>
  `,
  styles: `
    :host {
      display: flex;
      align-items: baseline;
      gap: 8px;
    }
    pp-field,
    :host input {
      width: 116px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DayFilter {
  readonly label = input.required<string>();
  readonly value = model.required<string>();

  protected readonly day = new FormControl<string | null>(null);

  constructor() {
    effect(() => this.day.reset(this.value() || null));
  }

  protected apply(): void {
    this.day.markAsTouched();
    if (this.day.valid) this.value.set(this.day.value ?? '');
  }
}

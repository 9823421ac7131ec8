import { booleanAttribute, ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { CustomControl, provideControl } from '../forms/custom-control';

export interface CheckOption {
  value: string;
  label: string;
  hint: string;
}

/** Edits a list of values, with a tick box for each. */
@Component({
  selector: 'pp-check-list',
  providers: provideControl(() => CheckList),
  templateUrl: './check-list.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CheckList extends CustomControl<string[]> {
  readonly label = input.required<string>();
  readonly options = input.required<CheckOption[]>();

  /** The list holds what is not ticked. */
  readonly inverted = input(false, { transform: booleanAttribute });

  protected readonly listed = signal<string[]>([]);

  writeValue(values: string[] | null): void {
    this.listed.set(values ?? []);
  }

  protected toggle(value: string): void {
    const others = this.listed().filter((other) => other !== value);
    this.listed.set(this.listed().includes(value) ? others : [...others, value]);
    this.changed?.(this.listed());
    this.touched?.();
  }
}

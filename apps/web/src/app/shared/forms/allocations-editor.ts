import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  type DoCheck,
  inject,
  Injector,
  input,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormArray, FormControl, FormGroup, NgControl, ReactiveFormsModule } from '@angular/forms';
import type { Allocation } from '@preprocessor/contracts';
import { type Decimal, decimal, periodName, sum } from '@preprocessor/pricing';
import { Plus, X } from 'lucide';
import { isDecimal } from '../display/figures';
import { Icon } from '../display/icon';
import { errorOf } from './control-error';
import { CustomControl, provideControl } from './custom-control';
import { Field } from './field';
import { AmountInput } from './parsed-input';
import { PeriodSelect } from './period-select';
import { RecordPicker } from './record-picker';
import { required } from './validators';

const shareRow = ({ from, customer, costCentre, percent }: Allocation) =>
  new FormGroup({
    from: new FormControl(from, { nonNullable: true }),
    customer: new FormControl<string | null>(customer || null, required),
    costCentre: new FormControl(costCentre),
    percent: new FormControl<string | null>(percent, required),
  });

/** Edits an `Allocation[]`. It labels its own boxes and shows its own error. */
@Component({
  selector: 'pp-allocations-editor',
  imports: [AmountInput, Field, Icon, PeriodSelect, ReactiveFormsModule, RecordPicker],
  providers: provideControl(() => AllocationsEditor),
  templateUrl: './allocations-editor.html',
  styleUrl: './allocations-editor.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AllocationsEditor extends CustomControl<Allocation[]> implements DoCheck {
  private readonly injector = inject(Injector);

  /** The month in which a first share starts. */
  readonly from = input.required<string>();

  /** Hides the months, for a new service whose shares all start together. */
  readonly oneMonth = input(false, { transform: booleanAttribute });

  protected readonly icons = { Plus, X };
  protected readonly rows = new FormArray<ReturnType<typeof shareRow>>([]);
  protected readonly shown = signal(this.rows.controls);
  protected readonly error = signal<string | null>(null);

  constructor() {
    super();
    this.rows.valueChanges.pipe(takeUntilDestroyed()).subscribe(() => {
      this.shown.set([...this.rows.controls]);
      this.changed?.(this.allocations());
    });
  }

  ngDoCheck(): void {
    const control = this.injector.get(NgControl).control;
    const error = errorOf(control);

    if (error && error !== this.error()) this.rows.markAllAsTouched();
    this.error.set(error);
  }

  writeValue(allocations: Allocation[] | null): void {
    this.rows.clear({ emitEvent: false });
    for (const share of allocations ?? []) this.rows.push(shareRow(share), { emitEvent: false });
    this.shown.set([...this.rows.controls]);
  }

  protected override fault(): string | null {
    const shares = this.allocations();
    if (shares.some(({ customer, percent }) => !customer || !isDecimal(percent))) {
      return 'Each share needs a customer and a percentage.';
    }

    const month = shares.find(({ from }) => !this.totalFrom(from).eq(100))?.from;
    if (!month) return null;

    const which = this.oneMonth() ? 'The shares' : `The shares from ${periodName(month)}`;
    return `${which} add up to ${this.totalFrom(month).toFixed()}%, not 100%.`;
  }

  /** A new share takes what is left of the last month's, or else starts the allocation afresh. */
  protected add(): void {
    const last = this.allocations().at(-1)?.from ?? this.from();
    const left = decimal('100').minus(this.totalFrom(last));
    const percent = left.gt(0) ? left.toFixed() : '';

    this.rows.push(shareRow({ from: last, customer: '', costCentre: null, percent }));
  }

  private totalFrom(month: string): Decimal {
    const shares = this.allocations().filter(({ from }) => from === month);
    return sum(shares.map(({ percent }) => percent).filter(isDecimal));
  }

  private allocations(): Allocation[] {
    return this.rows.getRawValue().map(({ from, customer, costCentre, percent }) => ({
      from,
      customer: customer ?? '',
      costCentre: costCentre?.trim() ? costCentre.trim() : null,
      percent: percent ?? '',
    }));
  }
}

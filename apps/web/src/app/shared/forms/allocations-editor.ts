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
import { type Allocation, dateSchema, startOf } from '@preprocessor/contracts';
import { type Decimal, dateName, decimal, periodName, sum } from '@preprocessor/pricing';
import { Plus, X } from 'lucide';
import { isDecimal } from '../display/figures';
import { Icon } from '../display/icon';
import { errorOf } from './control-error';
import { CustomControl, provideControl } from './custom-control';
import { Field } from './field';
import { firstShare } from './first-share';
import { AmountInput, DateInput } from './parsed-input';
import { PeriodSelect } from './period-select';
import { RecordPicker } from './record-picker';
import { required } from './validators';

const shareRow = ({ from, fromDay, until, customer, costCentre, percent }: Allocation) =>
  new FormGroup({
    from: new FormControl(from, { nonNullable: true }),
    fromDay: new FormControl<number | null>(fromDay),
    until: new FormControl(until),
    customer: new FormControl<string | null>(customer || null, required),
    costCentre: new FormControl(costCentre),
    percent: new FormControl<string | null>(percent, required),
  });

const startName = (share: Allocation) =>
  share.fromDay === 1 ? periodName(share.from) : dateName(startOf(share));

const hasRealStart = (share: Allocation) => dateSchema.safeParse(startOf(share)).success;

/** Edits an `Allocation[]`. It labels its own boxes and shows its own error. */
@Component({
  selector: 'pp-allocations-editor',
  imports: [AmountInput, DateInput, Field, Icon, PeriodSelect, ReactiveFormsModule, RecordPicker],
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

    const dayless = shares.find((share) => !hasRealStart(share));
    if (dayless) return `${periodName(dayless.from)} has no day ${dayless.fromDay}.`;
    if (this.rows.controls.some(({ controls }) => controls.until.invalid)) {
      return 'A share’s last day cannot be read.';
    }

    const uneven = shares.find((share) => !this.totalWith(share).eq(100));
    if (!uneven) return null;

    const which = this.oneMonth() ? 'The shares' : `The shares from ${startName(uneven)}`;
    return `${which} add up to ${this.totalWith(uneven).toFixed()}%, not 100%.`;
  }

  /** A new share takes what is left of the last one's, or else starts the allocation afresh. */
  protected add(): void {
    const last = this.allocations().at(-1) ?? firstShare(this.from());
    const left = decimal('100').minus(this.totalWith(last));
    const percent = left.gt(0) ? left.toFixed() : '';
    const until = left.gt(0) ? last.until : null;

    this.rows.push(shareRow({ ...last, until, customer: '', costCentre: null, percent }));
  }

  /** Of all the shares that start on the same day as this one. */
  private totalWith(share: Allocation): Decimal {
    const shares = this.allocations().filter((other) => startOf(other) === startOf(share));
    return sum(shares.map(({ percent }) => percent).filter(isDecimal));
  }

  private allocations(): Allocation[] {
    return this.rows
      .getRawValue()
      .map(({ from, fromDay, until, customer, costCentre, percent }) => ({
        from,
        fromDay: fromDay ?? 1,
        until: until?.trim() ? until : null,
        customer: customer ?? '',
        costCentre: costCentre?.trim() ? costCentre.trim() : null,
        percent: percent ?? '',
      }));
  }
}

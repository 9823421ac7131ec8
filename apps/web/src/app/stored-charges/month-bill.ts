import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { storedChargeInputSchema } from '@preprocessor/contracts';
import { blanksAsNull, watched } from '../shared/controls/form-values';
import { Amount } from '../shared/display/amount';
import { CountPipe, DayPipe, PeriodPipe } from '../shared/display/pipes';
import { billFor } from './bill-for';
import type { StoredChargeForm } from './stored-charge-form';

/** The bill does not depend on these, so it need not wait for them. */
const UNNAMED = { code: 'X', name: 'X', batchType: 'X', service: 'X', chargeType: 'X' };

/** What the charge, as it is typed, bills for a month. */
@Component({
  selector: 'pp-month-bill',
  imports: [Amount, CountPipe, DayPipe, PeriodPipe],
  templateUrl: './month-bill.html',
  styles: '.facts dt { color: var(--text) } .total { font-weight: 600 }',
  host: { 'aria-live': 'polite' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthBill {
  readonly form = input.required<StoredChargeForm>();
  readonly period = input.required<string>();

  protected readonly charge = watched(this.form);

  protected readonly bill = computed(() => {
    const { data } = storedChargeInputSchema.safeParse(
      blanksAsNull({ ...this.charge(), ...UNNAMED }),
    );
    return data && billFor(data, this.period());
  });
}

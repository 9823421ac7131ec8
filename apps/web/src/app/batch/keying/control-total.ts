import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Control } from '@preprocessor/contracts';
import { controlDifference, money } from '@preprocessor/pricing';
import { Amount } from '../../shared/display/amount';
import { isDecimal, isNil } from '../../shared/display/figures';
import { TaxNamePipe } from '../../shared/display/tax-name';

/** The invoice against the lines, as it is typed (billing rule 10). */
@Component({
  selector: 'pp-control-total',
  imports: [Amount, TaxNamePipe],
  templateUrl: './control-total.html',
  styles: '.facts { row-gap: 2px } .facts dt { color: inherit } .result { font-weight: 600 }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ControlTotal {
  readonly control = input.required<Control>();
  readonly total = input<string | null>();
  readonly tax = input<string | null>();

  protected readonly lines = computed(() => money(this.control().linesTotal));

  protected readonly check = computed(() => {
    const [control, total, tax] = [this.control(), this.total(), this.tax()];
    if (!isDecimal(total) || !isDecimal(tax)) return null;

    const difference = controlDifference(control, { total, tax });
    const stated = controlDifference({ ...control, linesTotal: '0' }, { total, tax });
    return { stated, difference, agrees: isNil(difference) };
  });
}

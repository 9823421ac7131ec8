import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import { decimal, describePlan, money, price, priceDrops, ZERO } from '@preprocessor/pricing';
import { Amount } from '../../shared/display/amount';
import { isDecimal } from '../../shared/display/figures';
import { QuantityPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { blank, watched } from '../../shared/controls/form-values';
import { PriceChart } from './price-chart';
import { pointAt, priceCurve } from './price-curve';

/** What a version would charge, worked out by the code that prices batches. */
@Component({
  selector: 'pp-plan-preview',
  imports: [Amount, AmountInput, Field, PriceChart, QuantityPipe, ReactiveFormsModule],
  templateUrl: './plan-preview.html',
  styles: '.chart { height: 200px } pp-field { width: 180px }',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlanPreview {
  /** Undefined while the version is unfinished. */
  readonly plan = input.required<Plan | undefined>();

  /** Why it is unfinished, where that is more than an empty box. */
  readonly fault = input<{ code: string; message: string }>();

  protected readonly box = blank();

  private readonly typed = watched(() => this.box);

  protected readonly unit = computed(() => {
    const plan = this.plan();
    return plan && isUsagePlan(plan) ? plan.unit : null;
  });

  private readonly tried = computed(() => {
    const text = this.typed();
    return isDecimal(text) ? decimal(text) : undefined;
  });

  protected readonly belowZero = computed(() => this.unit() !== null && this.tried()?.lt(ZERO));

  protected readonly preview = computed(() => {
    const plan = this.plan();
    if (!plan) return null;

    const tried = this.belowZero() ? undefined : this.tried();
    const priced = tried && price(plan, tried);
    return {
      words: describePlan(plan),
      drops: priceDrops(plan),
      curve: priceCurve(plan, tried),
      marked: tried?.gte(ZERO) ? [pointAt(plan, tried)] : [],
      working: priced && { steps: priced.steps, amount: money(priced.amount) },
    };
  });
}

import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import { decimal, describePlan, money, price, priceDrops, ZERO } from '@preprocessor/pricing';
import { Amount } from '../../shared/display/amount';
import { isDecimal } from '../../shared/display/figures';
import { QuantityPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { blank, preset, watched } from '../../shared/controls/form-values';
import { PriceChart } from './price-chart';
import { pointAt, priceCurve } from './price-curve';

/** What a version would charge, worked out by the code that prices batches. */
@Component({
  selector: 'pp-plan-preview',
  imports: [Amount, AmountInput, Field, PriceChart, QuantityPipe, ReactiveFormsModule],
  templateUrl: './plan-preview.html',
  styles: '.chart { height: 200px } .row { align-items: start } pp-field { width: 180px }',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlanPreview {
  /** Undefined while the version is unfinished. */
  readonly plan = input.required<Plan | undefined>();

  /** Why it is unfinished, where that is more than an empty box. */
  readonly fault = input<{ code: string; message: string }>();

  protected readonly box = blank();
  protected readonly linesBox = preset<string | null>('1');

  private readonly typed = watched(() => this.box);
  private readonly typedLines = watched(() => this.linesBox);

  protected readonly unit = computed(() => {
    const plan = this.plan();
    return plan && isUsagePlan(plan) ? plan.unit : null;
  });

  protected readonly chargesByLine = computed(() => {
    const plan = this.plan();
    return plan !== undefined && isUsagePlan(plan) && plan.perLine !== undefined;
  });

  /** Null where what is typed is not a count. */
  protected readonly lines = computed(() => {
    const text = this.typedLines() ?? '0';
    return /^\d+$/.test(text) ? decimal(text) : null;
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
    const lines = this.lines() ?? ZERO;
    const priced = tried && price(plan, tried, lines);
    return {
      words: describePlan(plan),
      drops: priceDrops(plan),
      curve: priceCurve(plan, tried, lines),
      marked: tried?.gte(ZERO) ? [pointAt(plan, tried, lines)] : [],
      working: priced && { steps: priced.steps, amount: money(priced.amount) },
    };
  });
}

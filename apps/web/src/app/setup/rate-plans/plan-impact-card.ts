import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import type { Plan, PlanImpact } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Amount } from '../../shared/display/amount';
import { PeriodPipe } from '../../shared/display/pipes';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { Pager } from '../../shared/lists/pager';
import { LocalPages } from '../list/local-pages';

/** Prices a past month's real usage on a version that need not be saved. */
@Component({
  selector: 'pp-plan-impact-card',
  imports: [Amount, FormError, Pager, PeriodPipe],
  templateUrl: './plan-impact-card.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlanImpactCard {
  private readonly api = inject(Api);

  /** The saved plan's code. */
  readonly code = input.required<string>();
  readonly plan = input.required<Plan | undefined>();

  /** The months in which the plan has posted revenue, oldest first. */
  readonly posted = input.required<string[]>();

  protected readonly submission = new Submission();
  protected readonly period = linkedSignal(() => this.posted().at(-1));

  private readonly trial = computed(
    () => ({ period: this.period() ?? null, plan: this.plan() ?? null }),
    {
      equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
    },
  );

  /** It is cleared by any edit, so figures never stand beside a version that did not give them. */
  protected readonly impact = linkedSignal<object, PlanImpact | null>({
    source: this.trial,
    computation: () => null,
  });
  protected readonly customers = new LocalPages(() => this.impact()?.customers ?? [], 20);

  protected async compare(): Promise<void> {
    const trial = this.trial();

    await this.submission.run(async () => {
      const impact = await this.api.call('POST /rate-plans/:code/impact', {
        params: { code: this.code() },
        body: trial,
      });
      if (trial === this.trial()) this.impact.set(impact);
    });
  }
}

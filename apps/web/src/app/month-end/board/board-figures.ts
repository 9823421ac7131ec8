import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Board } from '@preprocessor/contracts';
import { money, sum } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { Amount } from '../../shared/display/amount';
import { isNil } from '../../shared/display/figures';
import { MonthChart } from '../../shared/display/month-chart';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { OpenMonth } from '../open-month';

const MEASURES = [
  { key: 'revenue', label: 'Revenue' },
  { key: 'cost', label: 'Cost' },
  { key: 'margin', label: 'Margin' },
] as const;

@Component({
  selector: 'pp-board-figures',
  imports: [Amount, MonthChart, RouterLink, TaxNamePipe],
  templateUrl: './board-figures.html',
  styleUrl: './board-figures.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardFigures {
  readonly board = input.required<Board>();

  protected readonly month = inject(OpenMonth);
  protected readonly organisation = inject(SignIn).organisation;

  protected readonly hasAccruals = computed(() => {
    const { cost, revenue } = this.board().accrued;
    return !isNil(cost) || !isNil(revenue);
  });

  protected readonly hasDisputes = computed(
    () => !Object.values(this.board().disputes).every(isNil),
  );

  protected readonly lines = computed(() => {
    const { preliminary, final, accrued } = this.board();

    return MEASURES.map(({ key, label }) => ({
      label,
      preliminary: preliminary[key],
      final: final[key],
      accrued: accrued[key],
      total: money(sum([preliminary[key], final[key], accrued[key]])),
    }));
  });
}

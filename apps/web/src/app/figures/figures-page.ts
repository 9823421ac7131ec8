import { ChangeDetectionStrategy, Component, computed, effect, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { FigureSubject, LedgerFilter } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { PageTitle } from '../core/page-title';
import { PeriodStepper } from '../month-end/period-stepper';
import { Amount } from '../shared/display/amount';
import { isPeriod } from '../shared/display/calendar';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { rangeName } from '../shared/display/range-name';
import { TaxNamePipe } from '../shared/display/tax-name';
import { UrlFilters } from '../shared/lists/url-filters';
import { BreakdownList } from './breakdown-list';
import { FigureDisputes } from './figure-disputes';
import { MonthByMonth } from './month-by-month';
import { requestFigures, SUBJECTS } from './subjects';

/** What one service, customer or supplier has cost and earned. */
@Component({
  selector: 'pp-figures-page',
  imports: [
    Amount,
    BreakdownList,
    EmptyState,
    FigureDisputes,
    LoadState,
    MonthByMonth,
    PeriodStepper,
    RouterLink,
    TaxNamePipe,
  ],
  templateUrl: './figures-page.html',
  styleUrl: './figures-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FiguresPage {
  readonly kind = input.required<FigureSubject>();
  readonly key = input.required<string>();

  protected readonly rangeName = rangeName;
  protected readonly filters = new UrlFilters({ to: '' });
  protected readonly subject = computed(() => SUBJECTS[this.kind()]);

  protected readonly loaded = new Loaded(() => {
    const { to } = this.filters.values();
    return requestFigures(this.kind(), this.key(), isPeriod(to) ? { to } : {});
  });

  constructor() {
    const title = inject(PageTitle);

    effect(() => {
      title.set(this.loaded.value()?.name ?? this.subject().noun);
    });
    onBatchChange(() => void this.loaded.reload());
  }

  /** The ledger's view of the same entries. */
  protected entriesOf({ from, to }: { from: string; to: string }): LedgerFilter {
    return { [this.subject().filter]: this.key(), months: 'for', from, to };
  }
}

import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { addMonths } from '@preprocessor/pricing';
import { BookOpen } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DownloadLinks, type SheetRequest } from '../exports/download-links';
import { PeriodStepper } from '../month-end/period-stepper';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { rangeName } from '../shared/display/range-name';
import { PeriodSelect } from '../shared/forms/period-select';
import { LedgerFigures } from './ledger-figures';
import { LedgerFilters } from './ledger-filters';
import { LedgerTabs } from './ledger-tabs';
import { LedgerView } from './ledger-view';

@Component({
  selector: 'pp-ledger-page',
  imports: [
    DownloadLinks,
    EmptyState,
    LedgerFigures,
    LedgerFilters,
    LedgerTabs,
    LoadState,
    PeriodSelect,
    PeriodStepper,
    RouterOutlet,
  ],
  providers: [LedgerView],
  templateUrl: './ledger-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerPage {
  protected readonly view = inject(LedgerView);
  protected readonly icon = BookOpen;
  protected readonly months = computed(() => rangeName(this.view.query()));

  protected readonly totals = new Loaded(() =>
    this.view.once(request('GET /ledger/totals', { query: this.view.query() })),
  );

  protected readonly sheet: SheetRequest = (extension) =>
    request(`GET /ledger.${extension}`, { query: this.view.query() });

  constructor() {
    onBatchChange(() => void this.totals.reload());
  }

  protected startAt(first: string | null): void {
    const { to } = this.view.query();
    const from = first ?? to;
    this.view.showMonths(from, from > to ? from : to);
  }

  /** One month stays one month, and a range keeps its start. */
  protected endAt(last: string): void {
    const { from, to } = this.view.query();
    this.view.showMonths(from === to || from > last ? last : from, last);
  }

  protected goBack(): void {
    const before = addMonths(this.view.query().from, -1);
    this.view.showMonths(before, before);
  }
}

import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { SavingKind } from '@preprocessor/contracts';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DownloadLinks, type SheetRequest } from '../exports/download-links';
import { LedgerTabs } from '../ledger/ledger-tabs';
import { PeriodStepper } from '../month-end/period-stepper';
import { Amount } from '../shared/display/amount';
import { isPeriod } from '../shared/display/calendar';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../shared/display/pipes';
import { rangeName } from '../shared/display/range-name';
import { RowKeys } from '../shared/lists/row-keys';
import { UrlFilters } from '../shared/lists/url-filters';

const WORDS: Record<SavingKind, { heading: string; about: string }> = {
  unused: {
    heading: 'Paid for and unused',
    about:
      'Metered services that cost money in each of the three months, and have had no usage since those began.',
  },
  'below-cost': {
    heading: 'Earning less than they cost',
    about: 'Services whose revenue over the three months is below their cost.',
  },
};

@Component({
  selector: 'pp-savings-page',
  imports: [
    Amount,
    CountPipe,
    DownloadLinks,
    LedgerTabs,
    LoadState,
    PeriodPipe,
    PeriodStepper,
    RouterLink,
    RowKeys,
  ],
  templateUrl: './savings-page.html',
  styles: 'table { table-layout: fixed } th:first-child { width: 28% }',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SavingsPage {
  protected readonly words = WORDS;
  protected readonly rangeName = rangeName;

  /** Named apart from the ledger's months, which the tabs carry along. */
  protected readonly filters = new UrlFilters({ ending: '' });

  private readonly query = computed(() => {
    const { ending } = this.filters.values();
    return { to: isPeriod(ending) ? ending : null };
  });

  protected readonly loaded = new Loaded(() => request('GET /savings', { query: this.query() }));
  protected readonly sheet: SheetRequest = (extension) =>
    request('GET /savings.:extension', { params: { extension }, query: this.query() });
}

import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Batch, LedgerEntry, LedgerTotals } from '@preprocessor/contracts';
import { addMonths } from '@preprocessor/pricing';
import { BookOpen, ChevronLeft, ChevronRight, Download, X } from 'lucide';
import { apiUrl } from '../core/api';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { SignIn } from '../core/sign-in';
import { Amount } from '../shared/display/amount';
import { isPeriod } from '../shared/display/calendar';
import { EmptyState } from '../shared/display/empty-state';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe, QuantityPipe } from '../shared/display/pipes';
import { PeriodSelect } from '../shared/forms/period-select';
import { RecordPicker } from '../shared/forms/record-picker';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { UrlFilters } from '../shared/lists/url-filters';

@Component({
  selector: 'pp-ledger-page',
  imports: [
    Amount,
    CountPipe,
    EmptyState,
    Icon,
    LoadState,
    Pager,
    PeriodPipe,
    PeriodSelect,
    QuantityPipe,
    RecordPicker,
    RouterLink,
    RowKeys,
  ],
  templateUrl: './ledger-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerPage {
  protected readonly signIn = inject(SignIn);
  protected readonly icons = { BookOpen, ChevronLeft, ChevronRight, Download, X };
  protected readonly filters = new UrlFilters({ period: '', customer: '', batch: '' });

  /** A chosen period always stays in the URL, so that a saved link means the same next month. */
  protected readonly query = computed(() => {
    const { period, ...others } = this.filters.values();
    return { ...others, period: isPeriod(period) ? period : this.signIn.currentPeriod() };
  });

  protected readonly entries = new PagedList<LedgerEntry>(() => '/ledger', this.query, 100);
  protected readonly totals = new Loaded<LedgerTotals>(() => '/ledger/totals', this.query);
  protected readonly csv = computed(() => apiUrl('/ledger.csv', this.query()));

  protected readonly batch = new Loaded<Batch>(() => {
    const { batch } = this.query();
    return batch ? `/batches/${encodeURIComponent(batch)}` : null;
  });

  constructor() {
    onBatchChange(() => void Promise.all([this.entries.reload(), this.totals.reload()]));
  }

  protected move(months: number): void {
    this.filters.set('period', addMonths(this.query().period, months));
  }
}

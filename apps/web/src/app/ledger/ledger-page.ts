import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Batch, LedgerEntry, LedgerTotals, Page } from '@preprocessor/contracts';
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
import { CountPipe, PeriodPipe, UsagePipe } from '../shared/display/pipes';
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
    UsagePipe,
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

  private readonly posted = new Loaded<Page<Batch>>(
    () => '/batches',
    () => ({ status: 'finalised', limit: 20 }),
  );

  /** Until a period is chosen, the latest that was recently posted in is shown. */
  protected readonly query = computed(() => {
    const { period, ...others } = this.filters.values();
    const posted = this.posted.value()?.items.flatMap(({ postedPeriod }) => postedPeriod ?? []);
    const latest = posted?.sort().at(-1) ?? this.signIn.currentPeriod();

    return { ...others, period: isPeriod(period) ? period : latest };
  });

  private readonly settled = computed(() => this.posted.ready() || this.posted.error() !== null);

  protected readonly entries = new PagedList<LedgerEntry>(
    () => (this.settled() ? '/ledger' : null),
    this.query,
    100,
  );
  protected readonly totals = new Loaded<LedgerTotals>(
    () => (this.settled() ? '/ledger/totals' : null),
    this.query,
  );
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

import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Scale } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { keysOf } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, DayPipe, PeriodPipe } from '../shared/display/pipes';
import { RecordPicker } from '../shared/forms/record-picker';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { UrlFilters } from '../shared/lists/url-filters';
import { AGE_LABELS } from './ages';
import { DISPUTE_STATUS_LABELS, DisputeStatusBadge } from './dispute-status';
import { SupplierTotals } from './supplier-totals';

@Component({
  selector: 'pp-disputes-page',
  imports: [
    Amount,
    CountPipe,
    DayPipe,
    DisputeStatusBadge,
    EmptyState,
    LoadState,
    Pager,
    PeriodPipe,
    RecordPicker,
    RouterLink,
    RowKeys,
    SupplierTotals,
  ],
  templateUrl: './disputes-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputesPage {
  protected readonly icon = Scale;
  protected readonly statusLabels = DISPUTE_STATUS_LABELS;
  protected readonly statuses = keysOf(DISPUTE_STATUS_LABELS);
  protected readonly ageLabels = AGE_LABELS;
  protected readonly ages = keysOf(AGE_LABELS);

  protected readonly filters = new UrlFilters({
    status: 'open',
    supplier: '',
    age: '',
    followUpDue: '',
    order: 'age',
  });
  protected readonly filtered = computed(() => {
    const { status, supplier, age, followUpDue } = this.filters.values();
    return status !== 'open' || [supplier, age, followUpDue].some(Boolean);
  });

  protected readonly totals = new Loaded(() => request('GET /dispute-totals'));
  protected readonly disputes = new PagedList(() => {
    const { status, ...rest } = this.filters.values();
    return request('GET /disputes', { query: { ...rest, status: status === 'all' ? '' : status } });
  });

  constructor() {
    onBatchChange(() => void Promise.all([this.totals.reload(), this.disputes.reload()]));
  }
}

import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { BATCH_STATUSES, isOpen } from '@preprocessor/contracts';
import { Layers } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { BatchNamePipe } from '../shared/display/batch-name';
import { BatchRevenue } from '../shared/display/batch-revenue';
import { EmptyState } from '../shared/display/empty-state';
import { STATUS_LABELS } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { ProblemCounts } from '../shared/display/problem-counts';
import { StatusBadge } from '../shared/display/status-badge';
import { PeriodSelect } from '../shared/forms/period-select';
import { RecordPicker } from '../shared/forms/record-picker';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { SearchBox } from '../shared/lists/search-box';
import { UrlFilters } from '../shared/lists/url-filters';
import { NewBatchButton } from './new-batch-button';

@Component({
  selector: 'pp-batches-page',
  imports: [
    Amount,
    BatchNamePipe,
    BatchRevenue,
    EmptyState,
    LoadState,
    NewBatchButton,
    Pager,
    PeriodPipe,
    PeriodSelect,
    ProblemCounts,
    RecordPicker,
    RouterLink,
    RowKeys,
    SearchBox,
    StatusBadge,
  ],
  templateUrl: './batches-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchesPage {
  protected readonly icon = Layers;
  protected readonly statuses = BATCH_STATUSES;
  protected readonly statusLabels = STATUS_LABELS;
  protected readonly isOpen = isOpen;

  protected readonly filters = new UrlFilters({
    search: '',
    status: '',
    period: '',
    batchType: '',
    supplier: '',
  });
  protected readonly filtered = computed(() => Object.values(this.filters.values()).some(Boolean));
  protected readonly batches = new PagedList(() =>
    request('GET /batches', { query: this.filters.values() }),
  );

  constructor() {
    onBatchChange(() => void this.batches.reload());
  }
}

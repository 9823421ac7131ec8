import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { ReceiptText } from 'lucide';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { ForMonth } from '../shared/display/for-month';
import { CHARGE_KIND_LABELS } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { SearchBox } from '../shared/lists/search-box';
import { UrlFilters } from '../shared/lists/url-filters';
import { OpenBatch } from './open-batch';

const FEW_ENOUGH_TO_SCAN = 10;

@Component({
  selector: 'pp-charge-list',
  imports: [
    Amount,
    EmptyState,
    ForMonth,
    LoadState,
    Pager,
    PeriodPipe,
    UsagePipe,
    RouterLink,
    RowKeys,
    SearchBox,
  ],
  templateUrl: './charge-list.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeList {
  protected readonly open = inject(OpenBatch);
  protected readonly icon = ReceiptText;
  protected readonly kinds = CHARGE_KIND_LABELS;
  protected readonly filters = new UrlFilters({ search: '' });
  protected readonly charges = this.open.keepFresh(
    new PagedList(() =>
      request('GET /batches/:id/charges', {
        params: { id: this.open.id() },
        query: this.filters.values(),
      }),
    ),
  );

  protected readonly searchable = computed(
    () =>
      (this.open.loaded.value()?.totals.lines ?? 0) > FEW_ENOUGH_TO_SCAN ||
      this.charges.hasNext() ||
      this.filters.values().search !== '',
  );
}

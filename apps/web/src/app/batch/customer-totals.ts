import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { CountPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { OpenBatch } from './open-batch';

@Component({
  selector: 'pp-customer-totals',
  imports: [Amount, CountPipe, EmptyState, LoadState, Pager, RouterLink, RowKeys, TaxNamePipe],
  templateUrl: './customer-totals.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CustomerTotalsList {
  protected readonly open = inject(OpenBatch);
  protected readonly customers = this.open.keepFresh(
    new PagedList(() => request('GET /batches/:id/customers', { params: { id: this.open.id() } })),
  );
}

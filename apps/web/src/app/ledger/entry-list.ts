import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { onBatchChange } from '../core/live-updates';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { ForMonth } from '../shared/display/for-month';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { LedgerView } from './ledger-view';

@Component({
  selector: 'pp-entry-list',
  imports: [
    Amount,
    ForMonth,
    LoadState,
    Pager,
    PeriodPipe,
    RouterLink,
    RowKeys,
    TaxNamePipe,
    UsagePipe,
  ],
  templateUrl: './entry-list.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EntryList {
  protected readonly view = inject(LedgerView);
  protected readonly entries = new PagedList(
    () => this.view.once(request('GET /ledger', { query: this.view.query() })),
    100,
  );

  constructor() {
    onBatchChange(() => void this.entries.reload());
  }
}

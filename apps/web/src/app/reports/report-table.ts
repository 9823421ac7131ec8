import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import type { ReportRow } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { request } from '../core/request';
import { LedgerView, rangeParams } from '../ledger/ledger-view';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { CountPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { type Report, REPORTS } from './reports';

const MOST_BREAKDOWNS = 2;

@Component({
  selector: 'pp-report-table',
  imports: [Amount, CountPipe, LoadState, Pager, RouterLink, RowKeys, TaxNamePipe],
  templateUrl: './report-table.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReportTable {
  private readonly view = inject(LedgerView);

  readonly report = input.required<Report>();

  protected readonly rows = new PagedList(
    () =>
      this.view.once(
        request('GET /reports', { query: { ...this.view.query(), by: this.report().by } }),
      ),
    100,
  );

  /** The first reports that would split a row further. */
  protected readonly breakdowns = computed(() => {
    const query = this.view.query();
    const isOne = (filter: Report['filter']) =>
      filter === this.report().filter ||
      (filter === 'period' ? !this.view.severalMonths() : query[filter] !== '');
    const followsService = (filter: Report['filter']) =>
      filter === 'supplier' || filter === 'serviceType';

    return REPORTS.filter(
      ({ filter }) => !isOne(filter) && !(isOne('serviceId') && followsService(filter)),
    ).slice(0, MOST_BREAKDOWNS);
  });

  constructor() {
    onBatchChange(() => void this.rows.reload());
  }

  protected filterFor({ code }: ReportRow): Params {
    const { filter } = this.report();
    const { from, to } = this.view.query();

    return filter === 'period'
      ? rangeParams(code, code)
      : { ...rangeParams(from, to), [filter]: code };
  }
}

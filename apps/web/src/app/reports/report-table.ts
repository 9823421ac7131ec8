import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ReportRow } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { LedgerView } from '../ledger/ledger-view';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { CountPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { RowKeys } from '../shared/lists/row-keys';
import { type Report, REPORTS } from './reports';

@Component({
  selector: 'pp-report-table',
  imports: [Amount, CountPipe, LoadState, RouterLink, RowKeys, TaxNamePipe],
  templateUrl: './report-table.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReportTable {
  private readonly view = inject(LedgerView);

  readonly report = input.required<Report>();

  protected readonly rows = new Loaded(() =>
    this.view.once(
      request('GET /reports', { query: { ...this.view.query(), by: this.report().by } }),
    ),
  );

  /** The reports that would split a row further. */
  protected readonly breakdowns = computed(() =>
    REPORTS.filter(({ by }) => by !== this.report().by && !this.view.query()[by]),
  );

  constructor() {
    onBatchChange(() => void this.rows.reload());
  }

  protected filterFor({ code }: ReportRow): Record<string, string> {
    return { period: this.view.query().period, [this.report().by]: code };
  }
}
